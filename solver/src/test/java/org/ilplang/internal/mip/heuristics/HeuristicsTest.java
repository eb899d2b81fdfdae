package org.ilplang.internal.mip.heuristics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ilplang.internal.mip.BranchAndCut;
import org.ilplang.internal.mip.SearchListener;
import org.ilplang.internal.mip.SearchSettings;
import org.ilplang.internal.mip.SmallMip;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HeuristicsTest {
    private static final long BUDGET = 1_000_000;

    private static final Set<String> DIVES = Set.of(
            "upward diving",
            "fractional diving",
            "coefficient diving",
            "pseudocost diving",
            "vector length diving",
            "guided diving");

    private static final SubMipSolver.Result NOTHING = new SubMipSolver.Result(null, true, 0);

    private static SubMipSolver.Result solveSubMip(
            Problem restriction, List<SparseRow> cuts, double limit, WorkCounter workCounter, long seed) {
        SearchSettings settings = new SearchSettings();
        settings.heuristics = false;
        settings.cuts = false;
        settings.presolve = false;
        List<double[]> points = BranchAndCut.solve(restriction, settings, () -> false, SearchListener.SILENT)
                .points();
        return points.isEmpty() ? NOTHING : new SubMipSolver.Result(points.get(0), true, 0);
    }

    private static double incumbent(SearchState state) {
        return state.incumbents.threshold();
    }

    static List<Heuristic> constructive() {
        List<Heuristic> all = new ArrayList<>(List.of(
                new FixAndPropagate(),
                new FeasibilityPump(),
                new BatchDiving(),
                new NeighbourhoodSearch(NeighbourhoodSearch.Kind.RENS, HeuristicsTest::solveSubMip)));
        EnumSet.complementOf(EnumSet.of(Diving.Rule.GUIDED)).forEach(rule -> all.add(new Diving(rule)));
        return all;
    }

    static List<Heuristic> improving() {
        return List.of(
                new Diving(Diving.Rule.GUIDED),
                new NeighbourhoodSearch(NeighbourhoodSearch.Kind.RINS, HeuristicsTest::solveSubMip));
    }

    @ParameterizedTest
    @MethodSource("constructive")
    void findsAFirstSolutionOfAKnapsack(Heuristic heuristic) {
        SearchState state = SmallMip.solved(SmallMip.randomKnapsack(1, 20, 3, 1));
        double bound = state.relaxation.simplex.bound();
        assertTrue(heuristic.run(state, BUDGET));
        assertTrue(incumbent(state) < 0.75 * bound, heuristic.name() + ": " + incumbent(state) + " beside " + bound);
    }

    @ParameterizedTest
    @MethodSource("improving")
    void needsAnIncumbentAndImprovesIt(Heuristic heuristic) {
        SearchState state = SmallMip.solved(SmallMip.randomKnapsack(1, 20, 3, 1));
        assertFalse(heuristic.run(state, BUDGET));
        state.offer(SmallMip.packing(state.problem, 0), false);
        double before = incumbent(state);
        assertTrue(heuristic.run(state, BUDGET));
        assertTrue(incumbent(state) < before, heuristic.name());
    }

    @Test
    void rensFixesTheColumnsThatAreIntegralInTheLp() {
        SearchState state = SmallMip.solved(SmallMip.randomKnapsack(1, 20, 3, 1));
        double[] x = state.relaxation.x.clone();
        List<Problem> subMips = new ArrayList<>();
        new NeighbourhoodSearch(NeighbourhoodSearch.Kind.RENS, (subMip, cuts, limit, counter, seed) -> {
                    subMips.add(subMip);
                    return NOTHING;
                })
                .run(state, BUDGET);
        Problem subMip = subMips.get(0);
        int[] fixed = IntStream.range(0, 20)
                .filter(j -> subMip.lower[j] == subMip.upper[j])
                .toArray();
        assertTrue(fixed.length >= 12 && fixed.length < 20, fixed.length + " fixed");
        Arrays.stream(fixed)
                .filter(j -> !Numerics.isFractional(x[j]))
                .forEach(j -> assertEquals(x[j], subMip.lower[j], 1e-9));
    }

    @Test
    void simpleRoundingMovesEachColumnTheWayThatHasNoLocks() {
        SearchState state = SmallMip.minimize(1, -1)
                .integer(0, 5, 0, 1)
                .atLeast(3, 2)
                .atMost(5, 0, 2)
                .solved();
        SimpleRounding.attempt(state);
        assertArrayEquals(new double[] {2, 2}, state.incumbents.best().values);

        SearchState locked = SmallMip.solved(SmallMip.randomKnapsack(1, 20, 3, 1));
        SimpleRounding.attempt(locked);
        assertNull(locked.incumbents.best());
    }

    @Test
    void feasibilityJumpMovesGeneralIntegersFarInOneStep() {
        SearchState state = SmallMip.minimize(0, 0, 0, 0)
                .integer(0, 1_000_000, 0, 1)
                .continuous(0, 9, 2)
                .exactly(700_000, 1)
                .exactly(5, -1, 1)
                .exactly(2.5, 0, 0, 1)
                .atLeast(1, 0, 0, 0, 1)
                .solved();
        FeasibilityJump.runFromZero(state, 100_000);
        assertArrayEquals(new double[] {700_000, 700_005, 2.5, 1}, state.incumbents.best().values);
    }

    @Test
    void aTinyMissIsMendedWhereALargeCostMakesItShow() {
        SearchState state =
                SmallMip.minimize(1, 1e5).continuous(0, 9, 1).atLeast(3, 0, 1).solved();
        state.offer(new double[] {0, 3 - 1e-10}, false);
        assertEquals(3e5, incumbent(state));
    }

    @Test
    void fixAndPropagateTriesTheOtherValueWhenOneFails() {
        SearchState state = SmallMip.minimize(-1, 0).atMost(3, 4, 1).solved();
        assertTrue(FixAndPropagate.fixAll(state, new int[] {0, 1}, new double[] {1, 1}, BUDGET));
        FixAndPropagate.complete(state);
        assertArrayEquals(new double[] {0, 1}, state.incumbents.best().values);
    }

    /** Dense inequalities of mixed signs, on 24 columns from 0 to {@code upper}. */
    private static Problem denseRows(long seed, int upper) {
        SplittableRandom random = new SplittableRandom(seed);
        SmallMip model = SmallMip.minimize(
                        random.ints(24, -30, -10).asDoubleStream().toArray())
                .integer(0, upper, IntStream.range(0, 24).toArray());
        for (int i = 0; i < 10; i++) {
            model.atMost(
                    upper * random.nextInt(60, 90),
                    random.ints(24, -9, 30).asDoubleStream().toArray());
        }
        return model.problem();
    }

    @Test
    void innerRoundingComesNearTheBoundOnGeneralIntegersAndSkipsBinaries() {
        SearchState state = SmallMip.solved(denseRows(0, 100));
        double bound = state.relaxation.simplex.bound();
        assertTrue(new InnerRounding().run(state, BUDGET));
        assertTrue(incumbent(state) < 0.98 * bound, incumbent(state) + " beside " + bound);
        assertFalse(new InnerRounding().run(SmallMip.solved(SmallMip.randomKnapsack(1, 20, 3, 1)), BUDGET));
    }

    /** Costly slacks hold six binaries at chosen LP values, so that each rule has a different favourite. */
    @ParameterizedTest
    @CsvSource({
        "FRACTIONAL, 0, -1",
        "UPWARD, 1, 1",
        "COEFFICIENT, 2, 1",
        "PSEUDOCOST, 3, -1",
        "VECTOR_LENGTH, 4, 1",
        "GUIDED, 5, -1"
    })
    void eachDivingRuleRoundsItsOwnColumnFirst(Diving.Rule rule, int column, int direction) {
        double[] values = {0.1, 0.8, 0.6, 0.5, 0.55, 0.3};
        SmallMip model = SmallMip.minimize(1, 1, 1, 1, 0, 1, 100).continuous(0, 1, 6);
        for (int j = 0; j < 6; j++) {
            for (int copy = 0; copy < (j == 2 ? 1 : 2); copy++) {
                double[] row = new double[7];
                row[j] = 1;
                row[6] = -1;
                model.atMost(values[j], row.clone());
                row[6] = 1;
                model.atLeast(values[j], row);
            }
        }
        SearchState state = model.solved();
        for (int literal = 0; literal < 12; literal++) {
            state.pseudocosts.recordGain(literal, literal == Literals.up(3) ? 1000 : 1, 1);
        }
        state.offer(new double[] {1, 0, 0, 1, 0, 0, 1}, false);
        new Diving(rule).run(state, 1);
        assertEquals(Literals.of(column, direction), state.domain.changedLiteral(0));
    }

    /** Returns the heuristics that run in a stage of the schedule, given general integers and a poor incumbent. */
    private static Set<String> runBy(Consumer<Heuristics> stage) {
        SearchState state = SmallMip.solved(denseRows(0, 9));
        state.offer(onlyColumn(0), false);
        double[] before = state.relaxation.x.clone();
        Heuristics heuristics = new Heuristics(state, (subMip, cuts, limit, counter, seed) -> NOTHING);
        stage.accept(heuristics);
        assertEquals(0, state.domain.level());
        assertArrayEquals(before, state.relaxation.x, 1e-9);
        return Set.copyOf(heuristics.namesOfThoseRun());
    }

    private static double[] onlyColumn(int column) {
        return IntStream.range(0, 24).mapToDouble(j -> j == column ? 1 : 0).toArray();
    }

    private static Set<String> divesAnd(String... others) {
        Set<String> names = new TreeSet<>(DIVES);
        names.addAll(List.of(others));
        return names;
    }

    @Test
    void theQuickHeuristicsRunBeforeCuts() {
        assertEquals(
                Set.of("fix-and-propagate", "inner rounding", "upward diving"),
                runBy(heuristics -> heuristics.beforeCuts(0)));
    }

    @Test
    void everyDiveRunsAfterCuts() {
        assertEquals(divesAnd("fix-and-propagate"), runBy(heuristics -> heuristics.afterCuts(BUDGET, () -> false)));
    }

    @Test
    void theRootEndsWithSubMips() {
        assertEquals(Set.of("RENS", "RINS"), runBy(heuristics -> heuristics.runRootHeuristics(0, () -> false)));
        assertEquals(Set.of(), runBy(heuristics -> heuristics.runRootHeuristics(0, () -> true)));
    }

    @Test
    void theFeasibilityPumpIsTheRootsLastResort() {
        SearchState state = SmallMip.solved(SmallMip.randomKnapsack(1, 20, 3, 1));
        new Heuristics(state, null).runRootHeuristics(0, () -> false);
        assertEquals("feasibility pump", state.incumbents.best().foundBy);
        assertFalse(new FeasibilityPump().run(state, BUDGET));
    }

    @Test
    void inTheTreeEveryHeuristicGetsItsTurn() {
        assertEquals(
                divesAnd("fix-and-propagate", "inner rounding", "batch diving", "RENS", "RINS"),
                runBy(heuristics -> IntStream.range(0, 13).forEach(node -> heuristics.atNode(1_000_000_000))));
    }

    @Test
    void inTheTreeHeuristicsWaitOnceTheyHaveHadTheirShare() {
        Heuristics heuristics = new Heuristics(SmallMip.solved(SmallMip.randomKnapsack(1, 20, 3, 1)), null);
        heuristics.atNode(0);
        long work = heuristics.work();
        heuristics.atNode(work);
        assertEquals(work, heuristics.work());
        IntStream.range(0, 3).forEach(node -> heuristics.atNode(100 * work));
        assertTrue(heuristics.work() > work);
    }
}
