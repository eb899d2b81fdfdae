package org.ilplang.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ilplang.internal.methods.RandomForms;
import org.ilplang.internal.mip.BranchAndCut;
import org.ilplang.internal.mip.SearchListener;
import org.ilplang.internal.mip.SearchOutcome;
import org.ilplang.internal.mip.SearchSettings;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Problems;
import org.ilplang.internal.sparse.SparseRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PresolverTest {
    private static final int MODELS = 300;

    static List<Class<? extends PresolveRule>> rules() {
        return Presolver.rules().stream()
                .<Class<? extends PresolveRule>>map(PresolveRule::getClass)
                .distinct()
                .toList();
    }

    private static Problem random(int seed) {
        return Problem.of(RandomForms.of(seed, seed % 3 * 3, 7 - seed % 3 * 3, 4, 0.45));
    }

    private static PresolveGoal goalFor(Problem problem) {
        return problem.integers() == 0 ? PresolveGoal.LINEAR_OPTIMUM : PresolveGoal.INTEGER_OPTIMUM;
    }

    @ParameterizedTest
    @MethodSource("rules")
    void aRuleAloneKeepsTheOptimumOfRandomModels(Class<? extends PresolveRule> rule) {
        int optima = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            Problem problem = random(seed);
            optima += SingleRule.assertKeepsTheOptimum(problem, SingleRule.apply(rule, problem, goalFor(problem)))
                    ? 1
                    : 0;
        }
        assertTrue(optima > MODELS / 3);
    }

    @Test
    void allRulesTogetherKeepTheOptimumAndRemoveMostColumns() {
        int columnsLeft = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            Problem problem = random(seed);
            Presolved presolved = Presolver.presolve(problem, goalFor(problem), () -> false);
            SingleRule.assertKeepsTheOptimum(problem, presolved);
            columnsLeft += presolved.infeasible ? 0 : presolved.problem.n;
        }
        assertTrue(columnsLeft < 7 * MODELS / 2);
    }

    @Test
    void aRewrittenRowHasTheSameSlackAsTheOriginalAfterPostsolve() {
        int rewritten = 0;
        int leftOut = 0;
        for (int seed = 0; seed < 5 * MODELS; seed++) {
            Problem problem = Problem.of(RandomForms.of(seed, 6, 4, 4, 0.45));
            Presolved presolved = Presolver.presolve(problem, PresolveGoal.INTEGER_OPTIMUM, () -> false);
            SearchOutcome solved =
                    BranchAndCut.solve(presolved.problem, new SearchSettings(), () -> false, SearchListener.SILENT);
            for (int j = 0;
                    j < problem.n && !presolved.infeasible && !solved.points().isEmpty();
                    j++) {
                double[] point = solved.points().get(0);
                SparseRow row = SparseRow.atMost(new int[] {j, (j + 1) % problem.n}, new double[] {2, -3}, 5);
                List<SparseRow> images = presolved.rowRewriter(problem.n).apply(List.of(row));
                for (SparseRow image : images) {
                    assertEquals(row.upper - row.dot(presolved.restore(point)), image.upper - image.dot(point), 1e-6);
                }
                rewritten += images.size();
                leftOut += 1 - images.size();
            }
        }
        assertTrue(leftOut > 0 && rewritten > leftOut, rewritten + " rewritten, " + leftOut + " left out");
    }

    @Test
    void rowsThatBoundADenseColumnEverMoreTightlyAreShuffled() {
        int size = 6000;
        Problem oneColumn = Problems.minimise(1)
                .bounds(0, 0, size)
                .build()
                .withRows(IntStream.range(0, size)
                        .mapToObj(i -> SparseRow.atMost(new int[] {0}, new double[] {-1}, -i))
                        .toList());
        Workspace workspace = new Workspace(oneColumn, PresolveGoal.LINEAR_OPTIMUM, () -> false);
        BitSet visited = new BitSet();
        BitSet records = new BitSet();
        workspace.visit(workspace.rows, 0, i -> {
            assertFalse(visited.get(i));
            visited.set(i);
            if (i > workspace.columns[0].lower) {
                records.set(i);
                workspace.setColumnBounds(0, i, size);
            }
        });
        assertEquals(size, visited.cardinality());
        assertTrue(records.cardinality() < 40, records.toString());
    }
}
