package org.ilplang.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.mip.domain.Probing;
import org.ilplang.internal.mip.heuristics.Heuristics;
import org.ilplang.internal.mip.heuristics.SubMipSolver;
import org.ilplang.internal.mip.state.SearchState;
import org.ilplang.internal.mip.state.WorkCounter;
import org.ilplang.internal.mip.symmetry.Symmetries;
import org.ilplang.internal.sparse.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The root and the tree really call the parts that have tests of their own. */
class SearchStepsTest {
    private final SearchSettings settings = new SearchSettings();
    private final List<String> trace = new ArrayList<>();
    private final SearchListener listener = new SearchListener() {
        @Override
        public void improved(double[] values, String foundBy) {
            trace.add("solution by " + foundBy);
        }

        @Override
        public void step(String what, double bound) {
            trace.add(what);
        }
    };

    private SearchState knapsack(long seed) {
        return SmallMip.solved(new Probing(SmallMip.randomKnapsack(seed, 24, 4, 1)), trace::add);
    }

    private static SearchState covering() {
        return SmallMip.minimize(2, 3, 4)
                .atLeast(1, 1, 1)
                .atLeast(1, 0, 1, 1)
                .atLeast(1, 1, 0, 1)
                .solved();
    }

    private RootNode root(SearchState state, Heuristics heuristics, CutLoop cutLoop) {
        return new RootNode(state, settings, listener, heuristics, cutLoop, -SmallMip.INF, false);
    }

    private NodeSolver nodeSolver(SearchState state, Heuristics heuristics, CutLoop cutLoop, Symmetries symmetries) {
        settings.strongBranching = false;
        return new NodeSolver(state, settings, heuristics, cutLoop, symmetries, 0);
    }

    @Test
    void feasibilityJumpRunsBeforeTheFirstLp() {
        settings.presolve = false;
        settings.nodeLimit = 1;
        BranchAndCut.solve(SmallMip.randomKnapsack(0, 24, 4, 1), settings, () -> false, listener);
        assertEquals(List.of("solution by feasibility jump", "root LP"), trace.subList(1, 3));
    }

    @Test
    void theRootRunsHeuristicsBeforeAndAfterItsCuts() {
        Set<String> before = new TreeSet<>();
        Set<String> after = new TreeSet<>();
        for (int seed = 0; seed < 6; seed++) {
            trace.clear();
            SearchState state = SmallMip.solved(
                    new Probing(SmallMip.randomKnapsack(seed, 24, 4, 1)),
                    name -> trace.add(name.replaceAll(".* ", "")));
            SubMipSolver recorder = (subMip, inherited, limit, counter, subSeed) -> {
                trace.add(inherited.isEmpty() ? "sub-MIP without cuts" : "sub-MIP");
                return new SubMipSolver.Result(null, true, 0);
            };
            root(state, new Heuristics(state, recorder), new CutLoop(state)).run();
            int cuts = trace.indexOf(trace.stream()
                    .filter(line -> line.contains("rounds of cuts"))
                    .findFirst()
                    .orElseThrow());
            before.addAll(trace.subList(0, cuts));
            after.addAll(trace.subList(cuts, trace.size()));
        }
        assertTrue(before.contains("fix-and-propagate"), before.toString());
        assertTrue(after.containsAll(List.of("diving", "sub-MIP")), after.toString());
    }

    @Test
    void cutsRaiseTheRootsBound() {
        SearchState state = knapsack(0);
        double bound = state.relaxation.simplex.bound();
        RootNode root = root(state, null, new CutLoop(state));
        root.run();
        assertTrue(root.bound > bound + 1);
    }

    @Test
    void inheritedCutsGiveTheirBoundWithoutSeparation() {
        SearchState earlier = knapsack(0);
        RootNode first = root(earlier, null, new CutLoop(earlier));
        first.run();
        SearchState later = knapsack(0);
        double plain = later.relaxation.simplex.bound();
        RootNode second = root(later, null, null);
        second.inheritedCuts = earlier.relaxation.cutRows();
        second.run();
        assertTrue(second.bound > plain + 0.9 * (first.bound - plain), second.bound + " beside " + first.bound);
    }

    @Test
    void aSubMipSeeksGainsFarBelowTheGap() {
        SearchState state = SmallMip.solved(
                SmallMip.minimize(-100_000, -3, -3, -3).atMost(3, 0, 2, 2, 2).problem());
        SubMipSolver.Result result = SubMipSearch.inColumnsOf(state, settings)
                .solve(state.problem, List.of(), -100_000, new WorkCounter(() -> false), 0);
        assertEquals(-100_003, state.problem.objectiveAt(result.point()));
    }

    @Test
    void simpleRoundingRunsAtTheRoot() {
        SearchState state = covering();
        root(state, null, null).run();
        assertNotNull(state.incumbents.best());
    }

    @Test
    void simpleRoundingRunsAtANode() {
        SearchState state = covering();
        nodeSolver(state, null, null, Symmetries.NONE).solve(new TreeNode(0), false);
        assertNotNull(state.incumbents.best());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void heuristicsAndCutsRunAtANodeThatBeginsAPlunge(boolean beginsPlunge) {
        SearchState state = knapsack(0);
        CutLoop cutLoop = new CutLoop(state);
        NodeSolver solver = nodeSolver(state, new Heuristics(state, null), cutLoop, Symmetries.NONE);
        assertEquals(NodeSolver.Verdict.BRANCHED, solver.solve(new TreeNode(-SmallMip.INF), false));
        solver.solve(solver.children.get(0), beginsPlunge);
        assertEquals(beginsPlunge, !trace.isEmpty());
        assertEquals(beginsPlunge, cutLoop.added > 0);
    }

    @Test
    void aSecondThreadRunsTheRootHeuristicsThatWereLeftToIt() {
        SearchState state = knapsack(0);
        TreeWorker worker =
                new TreeWorker(state, settings, nodeSolver(state, new Heuristics(state, null), null, Symmetries.NONE));
        worker.rootHeuristicsBasis = state.relaxation.storeBasis();
        assertTrue(worker.step());
        assertEquals(List.of("feasibility pump"), trace);
    }

    @Test
    void aNodeFixesByReducedCostsForItsDescendants() {
        SearchState knapsack = knapsack(0);
        double bound = knapsack.relaxation.simplex.bound();
        knapsack.cutoff = bound + 30;
        TreeNode node = new TreeNode(bound);
        nodeSolver(knapsack, null, null, Symmetries.NONE).solve(node, false);
        assertTrue(node.deducedLiterals.length > 0);
    }

    @Test
    void aNodeAppliesOrbitalFixing() {
        Problem problem = SmallMip.minimize(1, 1, 1).atLeast(1, 1, 1, 1).problem();
        TreeNode node = new TreeNode(new TreeNode(0), Literals.down(0), 0, 0.5, 0);
        SearchState state = SmallMip.solved(problem);
        nodeSolver(state, null, null, Symmetries.of(problem, 1_000_000, () -> false))
                .solve(node, false);
        assertEquals(
                Set.of(Literals.down(1), Literals.down(2)),
                Arrays.stream(node.deducedLiterals).boxed().collect(Collectors.toSet()));
    }

    @Test
    void aWholeSearchUsesCutsAndSubMips() {
        settings.nodeLimit = 1;
        for (int seed = 0; seed < 3; seed++) {
            SearchOutcome outcome =
                    BranchAndCut.solve(SmallMip.randomKnapsack(seed, 50, 5, 1), settings, () -> false, listener);
            assertTrue(outcome.counts().get("cuts") > 0);
        }
        assertTrue(trace.contains("solution by RENS") || trace.contains("solution by RINS"), trace.toString());
    }
}
