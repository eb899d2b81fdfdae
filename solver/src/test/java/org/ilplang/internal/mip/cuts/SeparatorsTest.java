package org.ilplang.internal.mip.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.methods.RandomForms;
import org.ilplang.internal.mip.SmallMip;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SeparatorsTest {
    private static final long BUDGET = 1_000_000;

    static List<Separator> separators() {
        return List.of(
                new ImpliedBoundCuts(),
                new ProbingCuts(),
                new CliqueCuts(),
                new AggregationCuts(),
                new FlowPathCuts(),
                new CutSetCuts(),
                new GomoryCuts(),
                new ZeroHalfCuts());
    }

    static SeparationRound round(SearchState state, CutPool pool) {
        SeparationRound round = new SeparationRound(
                state.structure,
                state.relaxation.cuts(),
                state.relaxation.simplex,
                state.domain,
                pool,
                state.random,
                () -> false);
        round.begin("test", BUDGET);
        return round;
    }

    private static List<Cut> cuts(SearchState state, Consumer<SeparationRound> separator) {
        List<Cut> cuts = new ArrayList<>();
        separator.accept(round(state, new CutPool(state.problem.n, cuts::add)));
        return cuts;
    }

    /** Asserts that a positive multiple of {@code coefficients·x <= rhs} is among the cuts. */
    private static void assertFinds(
            SearchState state, Consumer<SeparationRound> separator, double rhs, double... coefficients) {
        double norm = Math.sqrt(Arrays.stream(coefficients).map(a -> a * a).sum());
        List<String> others = new ArrayList<>();
        for (Cut cut : cuts(state, separator)) {
            double[] dense = new double[coefficients.length];
            for (int k = 0; k < cut.row.size(); k++) {
                dense[cut.row.index[k]] = cut.row.value[k] * norm / cut.norm;
            }
            double scaledRhs = cut.row.upper * norm / cut.norm;
            if (Math.abs(scaledRhs - rhs) < 1e-6
                    && IntStream.range(0, dense.length).allMatch(j -> Math.abs(dense[j] - coefficients[j]) < 1e-6)) {
                return;
            }
            others.add(Arrays.toString(dense) + " <= " + scaledRhs);
        }
        fail("found only " + others);
    }

    private static void coversOfFirstRow(SeparationRound round) {
        round.addRow(round.baseInequality.sum, 0, 1);
        assertTrue(round.baseInequality.knapsack.load(round.baseInequality.sum, 1));
        assertTrue(new LiftedCovers(round, round.baseInequality.knapsack).separate());
    }

    @Test
    void gomoryCutFromATableauRow() {
        SearchState state = SmallMip.minimize(-4, 1)
                .integer(0, 10, 0, 1)
                .atMost(14, 7, -2)
                .atMost(3, 0, 1)
                .atMost(3, 2, -2)
                .solved();
        assertFinds(state, new GomoryCuts()::separate, 2, 1, 0);
    }

    @Test
    void mixedIntegerRoundingOfOneRow() {
        SearchState state = SmallMip.minimize(-1, 2, 2)
                .integer(0, 10, 0)
                .continuous(0, 10, 1, 2)
                .atMost(2.5, 1, -1, -1)
                .solved();
        assertFinds(state, new AggregationCuts()::separate, 2, 1, -2, -2);
    }

    @Test
    void mixedIntegerRoundingOfTwoAggregatedRows() {
        SearchState state = SmallMip.minimize(-1, 0, 2, 2)
                .integer(0, 10, 0)
                .continuous(0, 10, 1, 2, 3)
                .atMost(0, 1, -1, -1)
                .atMost(2.5, 0, 1, 0, -1)
                .solved();
        assertFinds(state, new AggregationCuts()::separate, 2, 1, 0, -2, -2);
    }

    @Test
    void liftedKnapsackCover() {
        SearchState state = SmallMip.minimize(-1, -1, -12, -10, -10, -4, 0)
                .atMost(19, 11, 6, 6, 5, 5, 4, 1)
                .solved();
        assertFinds(state, SeparatorsTest::coversOfFirstRow, 3, 2, 1, 1, 1, 1, 1, 0);
        assertFinds(state, new AggregationCuts()::separate, 3, 2, 1, 1, 1, 1, 1, 0);
    }

    /** Arcs of capacity 7 and 6 exceed the node's 10 by 3; the last column is an outflow. */
    @Test
    void flowCover() {
        SearchState state = SmallMip.minimize(-2, -2, 1, 1, 5)
                .continuous(0, 20, 0, 1, 4)
                .atMost(10, 1, 1, 0, 0, -1)
                .atMost(0, 1, 0, -7)
                .atMost(0, 0, 1, 0, -6)
                .solved();
        assertFinds(state, SeparatorsTest::coversOfFirstRow, 3, 1, 1, -4, -3, -1);
    }

    /** Two nodes with a demand of 1 each are joined by a free arc, and each has an arc of capacity 10 from outside. */
    @Test
    void cutSetOfTwoNodesNeedsOneOfItsArcs() {
        SearchState state = SmallMip.minimize(0, 0, 0, 5, 6)
                .continuous(0, 10, 0, 1, 2)
                .exactly(1, 1, 0, -1)
                .exactly(1, 0, 1, 1)
                .atMost(0, 1, 0, 0, -10)
                .atMost(0, 0, 1, 0, 0, -10)
                .solved();
        assertFinds(state, new CutSetCuts()::separate, -1, 0, 0, 0, -1, -1);
    }

    @Test
    void cliqueOfATriangleIsExtendedByAColumnAtZero() {
        SearchState state = SmallMip.minimize(-1, -1, -1, 1)
                .atMost(1, 1, 1, 0, 1)
                .atMost(1, 0, 1, 1, 1)
                .atMost(1, 1, 0, 1, 1)
                .solved();
        assertFinds(state, new CliqueCuts()::separate, 1, 1, 1, 1, 1);
    }

    @Test
    void zeroHalfCutOfAnOddCycle() {
        SmallMip cycle = SmallMip.minimize(-1, -1, -1, -1, -1);
        for (int j = 0; j < 5; j++) {
            double[] edge = new double[5];
            edge[j] = 1;
            edge[(j + 1) % 5] = 1;
            cycle.atMost(1, edge);
        }
        assertFinds(cycle.solved(), new ZeroHalfCuts()::separate, 2, 1, 1, 1, 1, 1);
    }

    @Test
    void impliedBoundDisaggregatesABigM() {
        Problem problem = SmallMip.minimize(-1, 1, 1)
                .continuous(0, 4, 0)
                .continuous(0, 6, 1)
                .atMost(0, 1, 1, -10)
                .problem();
        assertFinds(SmallMip.solved(SmallMip.probed(problem)), new ImpliedBoundCuts()::separate, 0, 1, 0, -4);
    }

    /** A node with a demand of 2 takes exactly one of two arcs, so the arc that it takes carries at least that. */
    @Test
    void probingFindsASmallLowerBoundOnAFlow() {
        SearchState state = SmallMip.minimize(1, 5, 0, 10, 0)
                .continuous(0, 100, 0, 1, 2)
                .exactly(2, 1, 1, -1)
                .exactly(1, 0, 0, 0, 1, 1)
                .atMost(0, 1, 0, 0, -100)
                .atMost(0, 0, 1, 0, 0, -100)
                .solved();
        assertFinds(state, new ProbingCuts()::separate, 0, 0, -1, 0, 0, 2);
    }

    @Test
    void lookaheadCancelsWithTheRowThatLeavesNothingLoose() {
        SearchState state = SmallMip.minimize(-1, 0, 0, 2, 2)
                .integer(0, 10, 0)
                .continuous(0, 10, 1, 2, 3, 4)
                .atMost(0, 1, -1, 0, -1)
                .exactly(0, 0, 1, -1)
                .atMost(2.5, 0, 1, 0, 0, -1)
                .solved();
        SeparationRound round = round(state, state.pool);
        round.addRow(round.baseInequality.sum, 0, 1);
        assertTrue(LookaheadAggregation.addRow(round));
        assertEquals(0, round.baseInequality.sum.value[round.n + 1]);
        assertEquals(-1, round.baseInequality.sum.value[round.n + 2]);
    }

    @Test
    void anInheritedCutIsNotLoosened() {
        SearchState state =
                SmallMip.minimize(-1, -1).continuous(0, 5, 0).atMost(4, 1, 1).solved();
        List<Cut> cuts = InheritedCuts.violated(
                List.of(SparseRow.atMost(new int[] {0}, new double[] {1}, 2.5)), round(state, state.pool));
        assertEquals(2.5, cuts.get(0).row.upper, 1e-9);
    }

    @Test
    void anInheritedCutOfTinyTermsIsNotMagnified() {
        SearchState state = SmallMip.minimize(-1).integer(0, 1, 0).atMost(1, 1).solved();
        assertEquals(
                List.of(),
                InheritedCuts.violated(
                        List.of(SparseRow.atMost(new int[] {0}, new double[] {4e-3}, 3.998e-3)),
                        round(state, state.pool)));
        assertEquals(
                1,
                InheritedCuts.violated(
                                List.of(SparseRow.atMost(new int[] {0}, new double[] {2}, 1.999)),
                                round(state, state.pool))
                        .size());
    }

    /** The columns are three stocks, two lots and their set-ups. The demands are 3 and 4. */
    @Test
    void flowPathGivesTheLotSizingInequality() {
        SearchState state = SmallMip.minimize(50, 1, 1, 1, 9, 10, 10)
                .continuous(0, 100, 0, 1, 2, 3, 4)
                .exactly(3, 1, -1, 0, 1)
                .exactly(4, 0, 1, -1, 0, 1)
                .atMost(0, 0, 0, 0, 1, 0, -100)
                .atMost(0, 0, 0, 0, 0, 1, 0, -100)
                .solved();
        assertFinds(state, new FlowPathCuts()::separate, -7, -1, 0, 0, 0, -1, -7, 0);
    }

    /** Flows with fixed charges, some open when their binary is 0, that meet at two nodes with a general integer. */
    private static Problem randomFlows(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SmallMip model = SmallMip.minimize(
                        random.ints(11, -6, 12).asDoubleStream().toArray())
                .integer(-1, 1, 10);
        for (int arc = 0; arc < 5; arc++) {
            double[] link = new double[10];
            int capacity = random.nextInt(3, 15);
            boolean complemented = random.nextInt(4) == 0;
            link[arc] = 1;
            link[5 + arc] = complemented ? capacity : -capacity;
            model.continuous(0, random.nextInt(6, 20), arc).atMost(complemented ? capacity : 0, link);
        }
        return model.exactly(random.nextInt(1, 6) / 2.0, 1, 1, -1, 0, 0, 0, 0, 0, 0, 0, random.nextInt(2))
                .atLeast(random.nextInt(1, 4), 0, 0, 1, 1, -1, 0, 0, 0, 0, 0, random.nextInt(3))
                .atMost(random.nextInt(9, 20), 1, 1, 0, 1, 1)
                .problem();
    }

    private static List<SearchState> randomStates() {
        List<SearchState> states = new ArrayList<>();
        for (int seed = 0; seed < 25; seed++) {
            for (Problem problem : List.of(
                    SmallMip.randomInteger(seed), randomFlows(seed), Problem.of(RandomForms.lotSizing(seed, 1, 4)))) {
                states.add(SmallMip.solved(SmallMip.probed(problem)));
            }
        }
        return states;
    }

    /** For each assignment of the integer columns, an LP finds the greatest value that each cut can take. */
    private static void assertValid(Problem problem, List<Cut> cuts) {
        if (problem.integers() == problem.n) {
            for (double[] x : SmallMip.solutions(problem)) {
                cuts.forEach(cut -> assertTrue(cut.row.dot(x) <= cut.row.upper + 1e-7, cut.source));
            }
            return;
        }
        Simplex simplex = new Simplex(problem, 0);
        for (double[] x : SmallMip.assignments(problem)) {
            IntStream.range(0, problem.n)
                    .filter(j -> problem.integer[j])
                    .forEach(j -> simplex.setColumnBounds(j, x[j], x[j]));
            for (Cut cut : cuts) {
                IntStream.range(0, problem.n).forEach(j -> simplex.setCost(j, 0));
                IntStream.range(0, cut.row.size()).forEach(k -> simplex.setCost(cut.row.index[k], -cut.row.value[k]));
                LpStatus status = simplex.solve();
                if (status == LpStatus.INFEASIBLE) {
                    break;
                }
                assertEquals(LpStatus.OPTIMAL, status);
                assertTrue(cut.row.dot(simplex.values()) <= cut.row.upper + 1e-6, cut.source);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("separators")
    void cutsRemoveTheLpSolutionAndNoIntegerPoint(Separator separator) {
        int checked = 0;
        for (SearchState state : randomStates()) {
            List<Cut> cuts = cuts(state, separator::separate);
            cuts.forEach(cut -> assertTrue(cut.row.dot(state.relaxation.x) > cut.row.upper));
            if (!cuts.isEmpty()) {
                assertValid(state.problem, cuts);
            }
            checked += cuts.size();
        }
        assertTrue(checked >= 3, separator.name() + " gave only " + checked + " cuts");
    }

    @Test
    void theListRunsEverySeparator() {
        Set<String> sources = new TreeSet<>();
        for (SearchState state : randomStates()) {
            cuts(state, round -> new Separators().run(round, BUDGET)).forEach(cut -> sources.add(cut.source));
        }
        assertEquals(new TreeSet<>(separators().stream().map(Separator::name).toList()), sources);
    }

    @Test
    void cutsDerivedFromEarlierCutsRemoveNoIntegerPoint() {
        int later = 0;
        for (SearchState state : randomStates().subList(0, 24)) {
            for (int pass = 0; pass < 3; pass++) {
                List<Cut> cuts = cuts(state, round -> new Separators().run(round, BUDGET));
                assertValid(state.problem, cuts);
                state.relaxation.exchangeCuts(cuts, 1);
                assertEquals(LpStatus.OPTIMAL, state.relaxation.solve(Long.MAX_VALUE));
                later += pass > 0 ? cuts.size() : 0;
            }
        }
        assertTrue(later > 20, later + " cuts");
    }

    /** Dividing by 4 gives f = 1/2, so 7/4 becomes 1 + 1/2, and the continuous term is divided by 2. */
    @Test
    void mixedIntegerRoundingChoosesTheDivisorAndKeepsLargeFractions() {
        SearchState state = SmallMip.minimize(-4, -1, 5)
                .integer(0, 100, 0, 1)
                .continuous(0, 100, 2)
                .atMost(10, 4, 7, -1)
                .solved();
        assertFinds(state, new AggregationCuts()::separate, 2, 1, 1.5, -0.5);

        SeparationRound round = round(state, state.pool);
        round.addRow(round.baseInequality.sum, 0, 1);
        assertTrue(round.baseInequality.knapsack.load(round.baseInequality.sum, 1));
        assertEquals(
                0.5 / Math.sqrt(1 + 0.25),
                new MixedIntegerRounding(round, round.baseInequality.knapsack).search(),
                1e-6);
    }

    /** The cover of 7 and 6 has an excess of 3. Weight 5 is lifted to 1, weight 8 to 3, and weight 12 to 5. */
    @Test
    void superadditiveLiftingOfAMixedCover() {
        SearchState state = SmallMip.minimize(-14, -6, 0, 0, 0, 9)
                .continuous(0, 100, 5)
                .atMost(10, 7, 6, 5, 8, 12, -1)
                .solved();
        assertFinds(state, SeparatorsTest::coversOfFirstRow, 3, 3, 3, 1, 3, 5, -1);
    }

    /** The LP takes the items of weights 1, 6 and half of 8, but the first is not needed to cover 11. */
    @Test
    void aCoverIsMadeMinimalBeforeLifting() {
        assertFinds(
                SmallMip.minimize(-9, -12, -8).atMost(11, 1, 6, 8).solved(),
                SeparatorsTest::coversOfFirstRow,
                1,
                0,
                1,
                1);
    }
}
