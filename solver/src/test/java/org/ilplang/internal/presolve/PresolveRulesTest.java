package org.ilplang.internal.presolve;

import static org.ilplang.internal.presolve.PresolveGoal.INTEGER_OPTIMUM;
import static org.ilplang.internal.presolve.PresolveGoal.LINEAR_OPTIMUM;
import static org.ilplang.internal.sparse.Problems.INF;
import static org.ilplang.internal.sparse.Problems.minimise;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Problems;
import org.junit.jupiter.api.Test;

/** Each rule fires alone on a small model, and postsolve leads the reduced optimum back to an optimum of that model. */
class PresolveRulesTest {
    private static Problem reduce(Class<? extends PresolveRule> rule, Problems model, int rows, int columns) {
        Problem problem = model.build();
        Presolved presolved =
                SingleRule.apply(rule, problem, problem.integers() == 0 ? LINEAR_OPTIMUM : INTEGER_OPTIMUM);
        assertFalse(presolved.infeasible);
        assertEquals(rows, presolved.problem.m);
        assertEquals(columns, presolved.problem.n);
        assertTrue(SingleRule.assertKeepsTheOptimum(problem, presolved));
        return presolved.problem;
    }

    private static double[] coefficients(Problem problem, int row) {
        double[] dense = new double[problem.n];
        problem.rows.addTo(dense, row, 1);
        return dense;
    }

    @Test
    void aFixedColumnMovesIntoTheSidesAndTheConstant() {
        Problem reduced =
                reduce(FixedColumns.class, minimise(3, 1).bounds(0, 2, 2).row(7, INF, 2, 1), 1, 1);
        assertEquals(3, reduced.rowLower[0]);
        assertEquals(6, reduced.offset);
        reduce(FixedColumns.class, minimise(3, 1).integer(0).bounds(0, 1.5, 2.5).row(7, INF, 2, 1), 1, 1);
    }

    @Test
    void redundantRowsAndSidesAreDropped() {
        Problems model = minimise(-1, -2).allBounds(0, 2).row(-INF, 4, 1, 1).row(-1, 3, 1, 1);
        Problem reduced = reduce(RedundantAndForcingRows.class, model, 1, 2);
        assertEquals(-INF, reduced.rowLower[0]);
    }

    @Test
    void aSingletonRowBecomesABound() {
        assertEquals(3, reduce(RedundantAndForcingRows.class, minimise(-1).row(-6, INF, -2), 0, 1).upper[0]);
        assertEquals(
                1, reduce(RedundantAndForcingRows.class, minimise(1).integer(0).row(3, INF, 1e9), 0, 1).lower[0]);
    }

    @Test
    void aForcingRowFixesItsColumns() {
        reduce(RedundantAndForcingRows.class, minimise(-1, 3).allBounds(0, 2).row(-INF, -2, 1, -1), 0, 0);
    }

    @Test
    void aRowOutOfReachIsInfeasible() {
        Problem problem = minimise(1, 1).allBounds(0, 2).row(4.001, INF, 1, 1).build();
        assertTrue(SingleRule.apply(RedundantAndForcingRows.class, problem, LINEAR_OPTIMUM).infeasible);
    }

    @Test
    void rowsTightenBoundsAndIntegerOnesAreRounded() {
        Problem reduced =
                reduce(BoundTightening.class, minimise(-1, -1).integer(0).row(-INF, 7, 2, 4), 1, 2);
        assertArrayEquals(new double[] {3, 1.75}, reduced.upper);
    }

    @Test
    void aBigMShrinksToTheBoundThatItGuards() {
        Problems model =
                minimise(-1, 2).bounds(0, 0, 5).bounds(1, 0, 1).integer(1).row(-INF, 0, 1, -1000);
        assertArrayEquals(new double[] {1, -5}, coefficients(reduce(CoefficientTightening.class, model, 1, 2), 0));
    }

    @Test
    void anIntegerRowIsDividedByItsGcdAndRounded() {
        Problem reduced =
                reduce(GcdRounding.class, minimise(-2, -3).integer(0, 1).row(1, 11, 4, 6), 1, 2);
        assertArrayEquals(new double[] {2, 3}, coefficients(reduced, 0));
        assertEquals(1, reduced.rowLower[0]);
        assertEquals(5, reduced.rowUpper[0]);
        assertTrue(Presolver.isPlainlyInfeasible(
                minimise(1, 1).integer(0, 1).row(11, 11, 4, 6).build()));
    }

    @Test
    void aColumnThatOnlyCostsAndHarmsIsFixed() {
        reduce(DualFixing.class, minimise(1, -1).allBounds(1, 9).row(-INF, 8, 1, 1), 1, 1);
    }

    @Test
    void aColumnDearerThanASingletonIsFixedByTheBoundOnTheDual() {
        reduce(DualFixing.class, minimise(2, 5).bounds(1, 0, 9).row(3, INF, 1, 2), 1, 1);
    }

    @Test
    void aFreeOfChargeColumnWithNoBoundTakesItsRowsAlong() {
        Problems model =
                minimise(0, -1).integer(0, 1).bounds(1, 0, 4).row(3, INF, 2, -1).row(-INF, 1, -3, 2);
        reduce(UnboundedColumns.class, model, 0, 1);
    }

    @Test
    void aDoubletonEquationHandsOnItsBoundsAndRemovesAColumn() {
        Problems model = minimise(-3, 1, 1).bounds(0, 0, 4).row(10, 10, 1, 2, 0).row(5, INF, 0, 1, 1);
        Problem reduced = reduce(DoubletonEquations.class, model, 1, 2);
        assertEquals(3, reduced.lower[0]);
        assertEquals(5, reduced.upper[0]);
    }

    @Test
    void aColumnWithAKnownRemainderIsReplacedByItsQuotient() {
        Problems model = minimise(1, 0, 0).integer(0, 1, 2).allBounds(0, 40).row(2, 2, 3, -7, -14);
        Problem reduced = reduce(Congruences.class, model, 1, 3);
        assertArrayEquals(new double[] {21, -7, -14}, coefficients(reduced, 0));
        assertEquals(5, reduced.upper[0]);
        Presolved presolved = SingleRule.apply(Congruences.class, model.build(), INTEGER_OPTIMUM);
        assertArrayEquals(new double[] {2, 1, 3}, presolved.project(new double[] {17, 1, 3}));
    }

    @Test
    void congruencesAreSolvedByPresolveAlone() {
        Problems model = minimise(1, 0, 0, 0)
                .integer(0, 1, 2, 3)
                .row(2, 2, 1, -3, 0, 0)
                .row(3, 3, 1, 0, -5, 0)
                .row(2, 2, 1, 0, 0, -7);
        Presolved presolved = Presolver.presolve(model.build(), INTEGER_OPTIMUM, () -> false);
        assertEquals(0, presolved.problem.n);
        assertArrayEquals(new double[] {23, 7, 4, 3}, presolved.restore(new double[0]));
    }

    @Test
    void parallelRowsMergeIntoTheTighterBounds() {
        Problem reduced =
                reduce(ParallelRows.class, minimise(-1, -1).row(1, 9, 1, 2).row(-12, INF, -3, -6), 1, 2);
        assertEquals(1, reduced.rowLower[0]);
        assertEquals(4, reduced.rowUpper[0]);
    }

    @Test
    void anImpliedFreeColumnIsSubstitutedOut() {
        Problems model = minimise(1, -2, 1)
                .allBounds(0, 2)
                .bounds(0, 0, 5)
                .row(0, 0, 1, -1, -1)
                .row(3, INF, 1, 0, 1);
        reduce(ImpliedFreeColumns.class, model, 1, 2);
    }

    @Test
    void aSlackColumnBecomesARangeOnItsRow() {
        Problems model = minimise(0, 1, 2).bounds(0, 0, 3).row(10, 10, 1, 1, 1).row(-INF, 2, 0, 1, -1);
        Problem reduced = reduce(SlackColumns.class, model, 2, 2);
        assertEquals(7, reduced.rowLower[0]);
        assertEquals(10, reduced.rowUpper[0]);
    }

    @Test
    void aFixedChargeInARelaxationBecomesACostOnItsFlow() {
        for (int sign : new int[] {1, -1}) {
            Problems model = minimise(1, 3, sign * 20)
                    .bounds(0, 0, 10)
                    .bounds(2, Math.min(0, sign), Math.max(0, sign))
                    .row(-INF, 0, 1, 0, -sign * 10)
                    .row(4, INF, 1, 0.5, 0);
            assertArrayEquals(new double[] {3, 3}, reduce(SlackColumns.class, model, 2, 2).cost);
        }
    }

    @Test
    void aColumnThatCoversLessAndCostsMoreIsFixed() {
        Problems model = minimise(2, 3, 1)
                .integer(0, 1, 2)
                .allBounds(0, 1)
                .row(1, INF, 1, 1, 0)
                .row(1, INF, 1, 0, 1);
        assertArrayEquals(new double[] {2, 1}, reduce(DominatedColumns.class, model, 2, 2).cost);
    }

    @Test
    void aContinuousColumnThatAnEquationMakesWholeIsMarkedInteger() {
        Problems model =
                minimise(1, 1, 1).integer(0).allBounds(0, 9).row(3, 3, 2, -1, 0).row(1, 1, 0, -1, 2);
        assertEquals("[true, true, false]", Arrays.toString(reduce(ImpliedIntegers.class, model, 2, 3).integer));
    }

    @Test
    void parallelColumnsMergeIntoTheirSum() {
        Problems model = minimise(1, 2, 3).allBounds(0, 2).row(5, INF, 1, 2, 1).row(-INF, 9, -1, -2, 4);
        assertEquals(6, reduce(ParallelColumns.class, model, 2, 2).upper[0]);
        assertArrayEquals(
                new double[] {3, 2},
                SingleRule.apply(ParallelColumns.class, model.build(), LINEAR_OPTIMUM)
                        .project(new double[] {1, 1, 2}));
        reduce(
                ParallelColumns.class,
                minimise(1, 2).integer(0, 1).allBounds(0, 2).row(3, INF, 1, 2),
                1,
                2);
    }

    @Test
    void parallelColumnsAreSplitAgainWhateverTheirBounds() {
        double[][] ranges = {{0, 3}, {-2, INF}, {-INF, 4}, {-INF, INF}};
        for (int kind = 0; kind < 16 * 2 * 3 * 2; kind++) {
            double ratio = kind / 16 % 2 == 0 ? 1 : -1;
            double side = 2 * (kind / 32 % 3) - 1;
            Problems model = minimise(1, ratio, 5)
                    .bounds(0, ranges[kind % 4][0], ranges[kind % 4][1])
                    .bounds(1, ranges[kind / 4 % 4][0], ranges[kind / 4 % 4][1])
                    .row(side, INF, 1, ratio, 1);
            reduce(ParallelColumns.class, kind < 96 ? model : model.integer(0, 1), 1, 2);
        }
    }

    @Test
    void anLpLosesAColumnThatAnUnboundedOneDominates() {
        reduce(DominatedColumns.class, minimise(2, 3, 1).row(1, INF, 1, 1, 0).row(1, INF, 1, 0, 1), 2, 2);
    }

    @Test
    void anEquationThatOthersAddUpToIsDroppedUnlessItContradictsThem() {
        for (int side : new int[] {5, 6}) {
            Problem problem = minimise(1, 2, 3, 1)
                    .row(3, 3, 1, 1, 0, 0)
                    .row(4, 4, 0, 0, 1, 1)
                    .row(2, 2, 1, 0, 1, 0)
                    .row(side, side, 0, 1, 0, 1)
                    .build();
            Presolved presolved = SingleRule.apply(DependentEquations.class, problem, LINEAR_OPTIMUM);
            assertEquals(side == 5 ? 3 : 4, presolved.problem.m);
            assertEquals(side == 5, SingleRule.assertKeepsTheOptimum(problem, presolved));
        }
    }

    @Test
    void anEquationCancelsItsEntriesInALongerRow() {
        Problems model = minimise(1, 2, 3, 1).row(6, 6, 1, 2, 1, 0).row(20, INF, 2, 4, 2, 1);
        Problem reduced = reduce(Sparsify.class, model, 2, 4);
        assertArrayEquals(new double[] {0, 0, 0, 1}, coefficients(reduced, 1));
        assertEquals(8, reduced.rowLower[1]);
    }

    @Test
    void stuffingTakesTheBestSingletonsAndLeavesTheWorst() {
        Problems model = minimise(-9, -5, -1, -4).integer(3).allBounds(0, 2).row(-INF, 4.5, 1, 1.5, 1, 1);
        assertArrayEquals(new double[] {-5, -4}, reduce(SingletonStuffing.class, model, 1, 2).cost);
    }
}
