package org.ilplang.internal.mip.portfolio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ilplang.internal.mip.BranchAndCut;
import org.ilplang.internal.mip.SearchListener;
import org.ilplang.internal.mip.SearchOutcome;
import org.ilplang.internal.mip.SearchSettings;
import org.ilplang.internal.mip.SmallMip;
import org.ilplang.internal.mip.cuts.ProblemStructure;
import org.ilplang.internal.mip.domain.Probing;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.Incumbents;
import org.ilplang.internal.mip.state.PresolveStack;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResumableHeuristicsTest {
    private static final long BUDGET = 1_000_000;

    private static SubMipSolver.Result solveSubMip(
            Problem problem, List<SparseRow> cuts, double limit, WorkCounter workCounter, long seed) {
        SearchOutcome outcome = BranchAndCut.solve(problem, new SearchSettings(), () -> false, SearchListener.SILENT);
        double[] point = outcome.points().stream()
                .filter(x -> problem.objectiveAt(x) < limit)
                .findFirst()
                .orElse(null);
        return new SubMipSolver.Result(point, true, 0.5);
    }

    private static double optimum(Problem problem) {
        return SmallMip.solutions(problem).stream()
                .mapToDouble(problem::objectiveAt)
                .min()
                .orElse(SmallMip.INF);
    }

    /** Each pigeon needs a hole of its own. */
    private static Problem pigeons(int pigeons, int holes) {
        SmallMip model = SmallMip.minimize(
                IntStream.range(0, pigeons * holes).mapToDouble(j -> j * j % 7).toArray());
        for (int k = 0; k < pigeons + holes; k++) {
            int line = k;
            double[] row = IntStream.range(0, pigeons * holes)
                    .mapToDouble(j -> (line < pigeons ? j / holes == line : j % holes == line - pigeons) ? 1 : 0)
                    .toArray();
            model = line < pigeons ? model.exactly(1, row) : model.atMost(1, row);
        }
        return model.problem();
    }

    private static SearchState unsolved(Problem problem) {
        Probing probing = new Probing(problem);
        return new SearchState(
                new ProblemStructure(probing, probing.cliques()),
                PresolveStack.NONE,
                new Incumbents(problem, 0, 1, SmallMip.INF, values -> {}),
                new WorkCounter(() -> false),
                null,
                0);
    }

    private static SearchState exhaust(Problem problem) {
        SearchState state = unsolved(problem);
        ConflictDrivenSearch search =
                new ConflictDrivenSearch(state, new ReferencePoints(state), ResumableHeuristicsTest::solveSubMip);
        while (search.applies()) {
            search.run(BUDGET / 100);
        }
        assertTrue(search.hasProof());
        return state;
    }

    @Test
    void conflictDrivenSearchProvesWhatEnumerationFinds() {
        for (int seed = 0; seed < 200; seed++) {
            Problem problem = SmallMip.randomInteger(seed);
            assertEquals(optimum(problem), exhaust(problem).incumbents.threshold(), "seed " + seed);
        }
    }

    @Test
    void conflictDrivenSearchLearnsThatThePigeonsDoNotFit() {
        SearchState state = exhaust(pigeons(7, 6));
        assertNull(state.incumbents.best());
        assertTrue(state.learning.learnt() > 50);
    }

    @Test
    void conflictDrivenSearchSettlesContinuousColumnsByTheLp() {
        for (int seed = 0; seed < 20; seed++) {
            Problem problem = SmallMip.randomKnapsack(seed, 10, 3, 2);
            assertEquals(
                    problem.objectiveAt(solveSubMip(problem, List.of(), SmallMip.INF, null, 0)
                            .point()),
                    exhaust(problem).incumbents.threshold(),
                    1e-6);
        }
    }

    @Test
    void restartsFollowLubysSequence() {
        assertArrayEquals(
                new long[] {1, 1, 2, 1, 1, 2, 4, 1},
                IntStream.rangeClosed(1, 8)
                        .mapToLong(ConflictDrivenSearch::luby)
                        .toArray());
    }

    @Test
    void localSearchFindsTheOptimumOfSmallModelsWithNoLp() {
        for (int seed = 0; seed < 20; seed++) {
            Problem problem = SmallMip.randomInteger(seed);
            SearchState state = unsolved(problem);
            new WeightedLocalSearch(state, new ReferencePoints(state), ResumableHeuristicsTest::solveSubMip)
                    .run(3 * BUDGET);
            assertEquals(optimum(problem), state.incumbents.threshold(), "seed " + seed);
        }
    }

    @Test
    void theGainsOfFlipsStayThoseOfAFreshSum() {
        Problem problem = SmallMip.randomInteger(3);
        WeightedViolations kept = new WeightedViolations(problem);
        kept.load(new double[problem.n]);
        SplittableRandom random = new SplittableRandom(0);
        for (int step = 0; step < 300; step++) {
            int j = random.nextInt(problem.n);
            kept.move(j, kept.flip[j] != 0 ? kept.flip[j] : random.nextInt(4) - kept.x[j]);
            kept.raiseWeight(random.nextInt(problem.m));
        }
        double[] gains = IntStream.range(0, 6)
                .mapToDouble(j -> kept.gain(j, kept.flip[j]))
                .toArray();
        kept.load(kept.x);
        assertArrayEquals(
                IntStream.range(0, 6)
                        .mapToDouble(j -> kept.gain(j, kept.flip[j]))
                        .toArray(),
                gains,
                1e-6);
    }

    @Test
    void repairMendsAPointThatMissesEveryEquation() {
        SearchState state = unsolved(pigeons(8, 8));
        ReferencePoints points = new ReferencePoints(state);
        RepairSearch repair = new RepairSearch(state, points, ResumableHeuristicsTest::solveSubMip);
        assertFalse(repair.applies());
        points.nearlyFeasible = new double[64];
        for (int turn = 0; turn < 20 && repair.applies(); turn++) {
            repair.run(BUDGET);
        }
        assertNotNull(state.incumbents.best());
    }

    @Test
    void aRestrictionPassesOnTheCutsInItsOwnColumns() {
        SearchState state = SmallMip.minimize(-1, -1, -1).atMost(5, 2, 2, 2).solved();
        List<SparseRow> passed = new ArrayList<>();
        new Restriction(state.problem, new double[] {1, 0, 0}, new boolean[] {true, false, false}, null)
                .withCuts(List.of(SparseRow.atMost(new int[] {0, 2}, new double[] {3, 4}, 5)))
                .solve(
                        (problem, cuts, limit, counter, seed) -> {
                            passed.addAll(cuts);
                            return new SubMipSolver.Result(null, true, 0);
                        },
                        state,
                        0,
                        BUDGET);
        assertArrayEquals(new int[] {1}, passed.get(0).index);
        assertEquals(2, passed.get(0).upper);
    }

    @Test
    void aPortfolioWithoutSuccessKeepsItsClaimOnlyIfTheEndIsFarOff() {
        SearchState state = SmallMip.solved(pigeons(3, 4));
        PrimalPortfolio portfolio = new PrimalPortfolio(state, ResumableHeuristicsTest::solveSubMip, List.of(), BUDGET);
        state.offer(new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}, false);
        state.workCounter.work = 500_000_000;
        assertTrue(portfolio.claim(0) < 0.15);
        assertTrue(portfolio.claim(1) > 0.3);
    }

    @Test
    void roundingTheLpComesNearItsBound() {
        SearchState state = SmallMip.solved(SmallMip.randomKnapsack(1, 30, 3, 1));
        ReferencePoints points = new ReferencePoints(state);
        points.relaxed = state.relaxation.x;
        new RelaxationRounding(state, points, ResumableHeuristicsTest::solveSubMip).run(BUDGET);
        assertTrue(state.incumbents.threshold() < 0.85 * state.relaxation.simplex.bound());
    }

    @ParameterizedTest
    @EnumSource(Neighbourhood.class)
    void everyNeighbourhoodGrowsUntilItReachesTheOptimum(Neighbourhood neighbourhood) {
        Problem problem = pigeons(6, 8);
        double optimum = problem.objectiveAt(
                solveSubMip(problem, List.of(), SmallMip.INF, null, 0).point());
        for (Region.Fixing fixing : neighbourhood.fixings) {
            SearchState state = SmallMip.solved(problem);
            ReferencePoints points = new ReferencePoints(state);
            points.relaxed = state.relaxation.x;
            LargeNeighbourhoodSearch search = new LargeNeighbourhoodSearch(
                    state,
                    points,
                    ResumableHeuristicsTest::solveSubMip,
                    neighbourhood,
                    fixing,
                    IndexSets.of(48, j -> "sit[p" + j / 8 + "," + j % 8 + "]"));
            assertFalse(search.applies());
            state.offer(
                    IntStream.range(0, 48)
                            .mapToDouble(j -> j % 8 == j / 8 ? 1 : 0)
                            .toArray(),
                    false);
            assertTrue(state.incumbents.threshold() > optimum);
            IntStream.range(0, 12).forEach(turn -> search.run(BUDGET));
            assertEquals(optimum, state.incumbents.threshold(), fixing.name());
        }
    }

    @Test
    void aRegionFixesWhatLiesOutsideIt() {
        Problem problem = pigeons(4, 4);
        double[] diagonal =
                IntStream.range(0, 16).mapToDouble(j -> j % 5 == 0 ? 1 : 0).toArray();
        for (Region.Fixing fixing : List.of(Region.Fixing.INTEGER, Region.Fixing.USED)) {
            Region region = new Region(problem, diagonal, 0.5, fixing, new SplittableRandom(0));
            region.addUntilFull(IntStream.range(0, 16).toArray());
            boolean[] isFixed = region.fixed();
            assertArrayEquals(
                    fixing == Region.Fixing.USED
                            ? new int[] {10, 15}
                            : IntStream.range(8, 16).toArray(),
                    IntStream.range(0, 16).filter(j -> isFixed[j]).toArray());
        }
    }

    @Test
    void indexSetsAreRecoveredAcrossFamilies() {
        List<String> names = new ArrayList<>(List.of("total"));
        for (String person : List.of("Ann", "Bo", "Cy")) {
            IntStream.range(1, 5).forEach(week -> names.add("work[" + person + "," + week + "]"));
            names.add("hired[" + person + "]");
        }
        List<int[]> sets = IndexSets.of(names.size(), names::get);
        assertEquals(2, sets.size());
        assertArrayEquals(new int[] {-1, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2}, sets.get(0));
        assertArrayEquals(new int[] {-1, 0, 1, 2, 3, -1, 0, 1, 2, 3, -1, 0, 1, 2, 3, -1}, sets.get(1));
        assertEquals(List.of(), IndexSets.of(20, j -> "x[" + j + "]"));
    }
}
