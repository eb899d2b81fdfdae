package org.ilplang.internal.lpsolver;

import java.util.Locale;
import java.util.function.LongPredicate;
import org.ilplang.internal.ipm.InteriorPoint;
import org.ilplang.internal.ipm.KktAnalysis;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.lp.PrimalDualPoint;
import org.ilplang.internal.lp.Simplex;
import org.ilplang.internal.lpsolver.LpSettings.Algorithm;
import org.ilplang.internal.ordering.Interrupted;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Solves one presolved problem from scratch, and holds the choice between the simplex and the interior-point method.
 *
 * <p>The interior-point method's time follows from the structure of the matrix, and the simplex method's cannot be foreseen. So the
 * automatic choice starts the simplex method. If that is not done after about the work of an analysis, the structure is analysed. The
 * simplex method then goes on until it has used a share of what the interior-point method is expected to need, and gives way. All this
 * is measured in work, so the choice is the same on every machine.
 */
final class ColdStart {
    /** Below this much work, the interior-point method could not make up for loading and compiling its code. */
    private static final long LEAST_SIMPLEX_WORK = 150_000_000;

    /** An analysis takes about this much work for each nonzero, row and column. */
    private static final long ANALYSIS_WORK_PER_ENTRY = 100;

    /** A larger share wastes more where the interior-point method wins, and a smaller one gives up more easy problems. */
    private static final double SIMPLEX_SHARE = 0.05;

    private final Problem problem;
    private final LpRun run;
    private final long workAtStart;
    private boolean isAnalysed;
    private @Nullable KktAnalysis analysis;
    private long bytesNeeded;

    ColdStart(Problem problem, LpRun run) {
        this.problem = problem;
        this.run = run;
        workAtStart = run.work;
    }

    /** Throws {@link FactorTooLarge} only if the algorithm is the interior-point method. */
    static Attempt solve(Problem problem, Algorithm algorithm, LpRun run) {
        if (algorithm != Algorithm.INTERIOR_POINT) {
            IndependentBlocks blocks = IndependentBlocks.of(problem);
            if (blocks != null) {
                return blocks.solve(run, block -> new ColdStart(block, run).solve(algorithm));
            }
        }
        return new ColdStart(problem, run).solve(algorithm);
    }

    Attempt solve(Algorithm algorithm) {
        try {
            return switch (algorithm) {
                case SIMPLEX -> bySimplex(work -> false);
                case INTERIOR_POINT -> problem.n == 0 || problem.m == 0 ? bySimplex(work -> false) : byInteriorPoint();
                case AUTOMATIC -> automatically();
            };
        } catch (Interrupted e) {
            return new Attempt.Stopped(LpStatus.STOPPED);
        }
    }

    private Attempt automatically() {
        Attempt attempt = bySimplexUntilItGivesWay();
        return attempt != null ? attempt : byInteriorPoint();
    }

    /** Returns null if it gave way, so that the engine's memory is free again. */
    private @Nullable Attempt bySimplexUntilItGivesWay() {
        Attempt attempt = bySimplex(this::shouldGiveWay);
        return attempt.status() == LpStatus.STOPPED && !run.isStopped() ? null : attempt;
    }

    boolean shouldGiveWay(long work) {
        long spent = work - workAtStart;
        if (spent < LEAST_SIMPLEX_WORK || spent < ANALYSIS_WORK_PER_ENTRY * problem.size()) {
            return false;
        }
        try {
            KktAnalysis known = analyse();
            return known != null && spent >= SIMPLEX_SHARE * known.expectedWork();
        } catch (Interrupted e) {
            // The simplex method stops in its own way, and keeps its basis.
            return true;
        }
    }

    private Attempt bySimplex(LongPredicate givesUp) {
        if (Sifting.suits(problem)) {
            run.phase("sifting");
            return new Sifting(problem, run).solve(givesUp);
        }
        run.phase("simplex");
        Simplex simplex = run.newSimplex(problem);
        return new Attempt.AtBasis(simplex, run.solve(simplex, givesUp));
    }

    /** Returns null if the factor would not fit in memory. */
    private @Nullable KktAnalysis analyse() {
        if (!isAnalysed) {
            isAnalysed = true;
            KktAnalysis found =
                    KktAnalysis.of(problem, Math.min(run.settings.memoryLimit, Heap.free()), run.settings.stop);
            bytesNeeded = found == null ? Long.MAX_VALUE : found.bytes(run.settings.threads);
            analysis = bytesNeeded <= run.settings.memoryLimit && Heap.hasRoomFor(bytesNeeded) ? found : null;
            run.trace("interior point: " + (found == null ? "" : found.describe())
                    + (analysis == null ? " (it does not fit in memory)" : ""));
        }
        return analysis;
    }

    private Attempt byInteriorPoint() {
        Attempt attempt = iterate();
        return attempt instanceof Attempt.Interior interior && run.settings.crossover
                ? crossOver(problem, interior.complementary(), run)
                : attempt;
    }

    private Attempt iterate() {
        run.phase("ordering");
        KktAnalysis known = analyse();
        if (known == null) {
            throw new FactorTooLarge(bytesNeeded, Math.min(run.settings.memoryLimit, Heap.free()));
        }
        // Crossover needs the memory.
        analysis = null;
        run.phase("interior point");
        InteriorPoint method = new InteriorPoint(known);
        InteriorPoint.End end = method.run(run.settings.threads, run.iterationsLeft(), run.settings.stop, line -> {
            run.trace(line);
            run.settings.listener.progress(
                    run.iterations + method.iterations(),
                    run.work + (long) (method.iterations() * known.workPerIteration()));
        });
        run.trace("interior point: " + end.name().toLowerCase(Locale.ROOT).replace('_', ' '));
        run.iterations += method.iterations();
        run.work += (long) (method.iterations() * known.workPerIteration());
        run.count("interior_iterations", method.iterations());
        return switch (end) {
            case CONVERGED, NEARLY_CONVERGED ->
                new Attempt.Interior(method.interiorSolution(), method.complementarySolution());
            case DIVERGED -> new Attempt.Diverged();
            case ITERATION_LIMIT -> new Attempt.Stopped(LpStatus.ITERATION_LIMIT);
            case STOPPED -> new Attempt.Stopped(LpStatus.STOPPED);
        };
    }

    static Attempt crossOver(Problem problem, PrimalDualPoint complementary, LpRun run) {
        run.phase("crossover");
        Simplex simplex = run.newSimplex(problem);
        boolean finished = run.crossOver(simplex, complementary);
        long pushed = simplex.iterations();
        run.count("crossover_pivots", pushed);
        run.trace("crossover: " + pushed + " pivots");
        if (!finished) {
            return new Attempt.Stopped(run.iterationsLeft() == 0 ? LpStatus.ITERATION_LIMIT : LpStatus.STOPPED);
        }
        LpStatus status = run.solve(simplex);
        run.count("cleanup_pivots", simplex.iterations() - pushed);
        run.trace("clean-up: " + (simplex.iterations() - pushed) + " pivots");
        return new Attempt.AtBasis(simplex, status);
    }
}
