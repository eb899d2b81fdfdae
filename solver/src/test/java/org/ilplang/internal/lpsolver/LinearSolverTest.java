package org.ilplang.internal.lpsolver;

import static org.ilplang.internal.methods.Solving.INF;
import static org.ilplang.internal.methods.Solving.column;
import static org.ilplang.internal.methods.Solving.row;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ilplang.form.CanonicalForm;
import org.ilplang.form.FormBuilder;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.lpsolver.LpSettings.Algorithm;
import org.ilplang.internal.methods.RandomForms;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.Problems;
import org.junit.jupiter.api.Test;

class LinearSolverTest {
    private final List<String> phases = new ArrayList<>();

    private LpSettings settings(Algorithm algorithm) {
        LpSettings settings = new LpSettings();
        settings.algorithm = algorithm;
        settings.listener = new LpListener() {
            @Override
            public void phase(String name) {
                phases.add(name);
            }
        };
        return settings;
    }

    private static double optimum(Problem problem, LpSettings settings, boolean presolve) {
        LinearSolver solver = new LinearSolver(problem, settings);
        assertEquals(LpStatus.OPTIMAL, solver.solve(null, presolve));
        return problem.objectiveAt(solver.result().values);
    }

    private static double plainOptimum(Problem problem) {
        Simplex simplex = new Simplex(problem, 0);
        assertEquals(LpStatus.OPTIMAL, simplex.solve());
        return simplex.objective();
    }

    /** Each row is covered by the columns on either side of it, except at every multiple of the block length. */
    private static Problem chain(int rows, int blockLength) {
        FormBuilder builder = CanonicalForm.builder();
        SplittableRandom random = new SplittableRandom(1);
        IntStream.rangeClosed(0, rows).forEach(j -> column(builder, random.nextInt(5, 10), 0, INF, false));
        IntStream.range(0, rows)
                .filter(i -> (i + 1) % blockLength != 0)
                .forEach(i -> row(builder, random.nextInt(1, 4), INF, 1, i, 1, i + 1));
        return Problem.of(builder.build());
    }

    @Test
    void aWideModelIsSifted() {
        FormBuilder builder = CanonicalForm.builder();
        SplittableRandom random = new SplittableRandom(1);
        int side = 150;
        IntStream.range(0, side * side).forEach(j -> column(builder, random.nextInt(1, 1000), 0, INF, false));
        for (int i = 0; i < 2 * side; i++) {
            builder.addRow(i < side ? -INF : 10, i < side ? 11 : INF);
            for (int k = 0; k < side; k++) {
                builder.addTerm(i < side ? i * side + k : k * side + i - side, 1);
            }
        }
        Problem problem = Problem.of(builder.build());
        assertEquals(plainOptimum(problem), optimum(problem, settings(Algorithm.SIMPLEX), false), 1e-6);
        assertTrue(phases.contains("sifting"));
    }

    @Test
    void independentBlocksAreSolvedOneByOne() {
        Problem problem = chain(4500, 1500);
        assertEquals(plainOptimum(problem), optimum(problem, settings(Algorithm.SIMPLEX), false), 1e-6);
        assertEquals(3, Collections.frequency(phases, "simplex"));
    }

    @Test
    void dualPricingFromAShortListReachesTheOptimumOfALongChain() {
        Problem problem = chain(12_000, Integer.MAX_VALUE);
        assertEquals(optimum(problem, settings(Algorithm.INTERIOR_POINT), false), plainOptimum(problem), 1e-6);
    }

    @Test
    void aDenseRowAndADenseColumnAreSolvedWithAndWithoutPresolve() {
        int size = 6000;
        FormBuilder builder = CanonicalForm.builder();
        IntStream.rangeClosed(0, size).forEach(j -> column(builder, j == 0 ? 1 : 0, -INF, INF, false));
        IntStream.rangeClosed(1, size).forEach(s -> row(builder, s, s, 1, 0, 1, s));
        builder.addRow(0, 0);
        IntStream.rangeClosed(1, size).forEach(s -> builder.addTerm(s, 1));
        Problem problem = Problem.of(builder.build());
        assertEquals((size + 1) / 2.0, optimum(problem, settings(Algorithm.AUTOMATIC), true), 1e-6);
        assertEquals((size + 1) / 2.0, optimum(problem, settings(Algorithm.INTERIOR_POINT), false), 1e-6);
    }

    @Test
    void aRelaxationThatPresolveShrinksIsStartedAfresh() {
        Problems network =
                Problems.minimise(1, 2, 3, 30, 20, 10).allBounds(0, 10).row(4, 4, 1, 1, 1);
        for (int arc = 0; arc < 3; arc++) {
            double[] link = new double[6];
            link[arc] = 1;
            link[3 + arc] = -10;
            network.bounds(3 + arc, 0, 1).row(-INF, 0, link);
        }
        Problem problem = network.build();
        PresolvedStart start = new PresolvedStart(problem, new LpSettings());
        assertFalse(start.isDue(0));
        assertTrue(start.isDue(1_000_000));
        Simplex simplex = new Simplex(problem, 0);
        simplex.setBasis(start.optimalBasis());
        assertEquals(LpStatus.OPTIMAL, simplex.solve(0));
        assertEquals(16, simplex.objective(), 1e-9);
    }

    @Test
    void aFactorThatWillNotFitIsForeseen() {
        Problem problem = Problem.of(RandomForms.lotSizing(1, 8, 20));
        LpSettings settings = settings(Algorithm.INTERIOR_POINT);
        settings.memoryLimit = 1000;
        assertThrows(FactorTooLarge.class, () -> new LinearSolver(problem, settings).solve(null, true));
        assertFalse(phases.contains("interior point"));
    }

    @Test
    void everyPhaseStopsWhenTold() {
        Problem problem = chain(6000, Integer.MAX_VALUE);
        for (String phase : List.of("presolve", "ordering", "interior point", "crossover")) {
            phases.clear();
            LpSettings settings = settings(Algorithm.INTERIOR_POINT);
            settings.stop = () -> phases.contains(phase);
            assertEquals(LpStatus.STOPPED, new LinearSolver(problem, settings).solve(null, true), phase);
        }
    }
}
