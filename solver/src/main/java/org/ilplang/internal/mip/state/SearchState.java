package org.ilplang.internal.mip.state;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ilplang.internal.lp.LpStatus;
import org.ilplang.internal.mip.cuts.CutPool;
import org.ilplang.internal.mip.cuts.ProblemStructure;
import org.ilplang.internal.mip.domain.Conflict;
import org.ilplang.internal.mip.domain.Domain;
import org.ilplang.internal.mip.domain.Literals;
import org.ilplang.internal.sparse.Problem;
import org.jspecify.annotations.Nullable;

/**
 * All that one thread works on while it searches a presolved problem: the bounds ({@link Domain}), the LP ({@link
 * Relaxation}), the cut pool, the pseudocosts, the conflicts and the incumbents.
 *
 * <p>Branching and the heuristics change these through {@link #branch}, {@link #propagate} and {@link #offer}, which
 * count the work, learn from failures and keep the cutoff the same everywhere.
 */
public final class SearchState {
    public final ProblemStructure structure;
    public final Problem problem;
    public final PresolveStack presolveStack;
    public final Incumbents incumbents;
    public final WorkCounter workCounter;
    public final DebugSolution debugSolution;
    public final SplittableRandom random;
    public final ObjectiveGranularity granularity;
    public final Domain domain;
    public final Relaxation relaxation;
    public final Pseudocosts pseudocosts;
    public final CutPool pool;
    public final ConflictLearning learning;
    public final LazySeparation lazyRows;
    /** From the root's LP optima; each new incumbent lets them fix more. */
    public final List<ReducedCosts> rootReducedCosts = new ArrayList<>();
    /** Only points whose objective is at most this are wanted. */
    public double cutoff = Double.POSITIVE_INFINITY;

    private double cutoffAtRoot = Double.POSITIVE_INFINITY;

    public SearchState(
            ProblemStructure structure,
            PresolveStack presolveStack,
            Incumbents incumbents,
            WorkCounter workCounter,
            double @Nullable [] debugPoint,
            long seed) {
        this.structure = structure;
        this.presolveStack = presolveStack;
        this.incumbents = incumbents;
        this.workCounter = workCounter;
        problem = structure.problem;
        debugSolution = new DebugSolution(problem, debugPoint == null ? null : presolveStack.project(debugPoint));
        random = new SplittableRandom(seed);
        granularity = ObjectiveGranularity.of(problem, incumbents.constant);
        domain = new Domain(structure.inequalities);
        pool = new CutPool(problem.n, debugSolution::checkCut);
        relaxation = new Relaxation(structure, domain, pool, workCounter, seed);
        pseudocosts = new Pseudocosts(problem.n);

        learning = new ConflictLearning(this);
        lazyRows = new LazySeparation(this);
        updateCutoff();
    }

    public void updateCutoff() {
        double latest = granularity.cutoff(incumbents.threshold());
        if (latest < cutoff) {
            cutoff = latest;
            domain.setCutoff(cutoff);
            relaxation.simplex.setCutoff(cutoff);
            debugSolution.setCutoff(cutoff);
        }
    }

    /** Postsolves a point of the presolved problem and offers it; see {@link Incumbents#offer}. */
    public LpStatus offer(double[] point, boolean solveAgain) {
        double[] rounded = point.clone();
        for (int j : structure.integerColumns) {
            rounded[j] = Math.rint(rounded[j]);
        }
        LpStatus status = incumbents.offer(presolveStack.postsolve(rounded), solveAgain, workCounter);
        updateCutoff();
        return status;
    }

    /** Returns the incumbent in the presolved problem's columns, to steer by; it need not be feasible there. */
    public double @Nullable [] presolvedIncumbent() {
        Incumbents.Point best = incumbents.best();
        return best == null ? null : presolveStack.project(best.values);
    }

    /** Returns false if the node is infeasible. */
    public boolean propagate() {
        boolean wasInside = debugSolution.isInside(domain);
        boolean feasible = domain.propagate();
        debugSolution.checkKept(wasInside, domain, "propagation");
        workCounter.spend(domain.takeWork(), 0);
        return feasible;
    }

    /** Opens a level with one more bound. Returns false, after learning why, if that is infeasible. */
    public boolean branch(int literal, double value) {
        domain.openLevel();
        int before = domain.changes();
        domain.assume(literal, value);
        boolean feasible = propagate();
        if (feasible) {
            pseudocosts.recordBranching(literal, domain.changes() - before);
        } else {
            learning.analysePropagation();
        }
        return feasible;
    }

    /** Says whether the LP that ended so proves that nothing wanted is here, and learns why if it does. */
    public boolean isPrunedBy(LpStatus status) {
        boolean pruned = status == LpStatus.INFEASIBLE
                || status == LpStatus.CUTOFF
                || (status == LpStatus.OPTIMAL && relaxation.simplex.bound() > cutoff);
        debugSolution.checkBound(domain, relaxation.simplex.bound(), "an LP's bound");
        if (pruned) {
            learning.analyseLp(status);
        }
        return pruned;
    }

    public boolean canTightenRoot() {
        return cutoff < cutoffAtRoot || !learning.unitConflicts.isEmpty();
    }

    /** Goes back to the root and tightens it by all that has been learnt. Returns false if nothing wanted is left. */
    public boolean returnToRoot() {
        domain.backtrackTo(0);
        boolean wasInside = debugSolution.isInside(domain);
        for (Conflict conflict : learning.unitConflicts) {
            if (conflict.literal.length == 0) {
                domain.markInfeasible();
            } else {
                domain.assume(Literals.opposite(conflict.literal[0]), 1 - conflict.value[0]);
            }
        }
        learning.unitConflicts.clear();
        if (cutoff < cutoffAtRoot) {
            cutoffAtRoot = cutoff;
            rootReducedCosts.forEach(costs -> costs.tighten(domain, cutoff));
            domain.setCutoff(cutoff);
        }
        debugSolution.checkKept(wasInside, domain, "the root's reduced costs");
        return propagate();
    }

    /** Returns the problem within the bounds at the root, or within the current node's on its integer columns. */
    public Problem restricted(boolean local) {
        double[] lower = new double[problem.n];
        double[] upper = new double[problem.n];
        for (int j = 0; j < problem.n; j++) {
            boolean here = local && problem.integer[j];
            lower[j] = here ? domain.lower(j) : domain.rootBound(Literals.up(j));
            upper[j] = here ? domain.upper(j) : 0.0 - domain.rootBound(Literals.down(j));
        }
        return problem.withBounds(lower, upper);
    }

    /** Returns the share of the integer columns that are fixed. */
    public double fixedShare() {
        int fixed = 0;
        for (int j : structure.integerColumns) {
            fixed += domain.isFixed(j) ? 1 : 0;
        }
        return fixed / Math.max(1.0, structure.integerColumns.length);
    }
}
