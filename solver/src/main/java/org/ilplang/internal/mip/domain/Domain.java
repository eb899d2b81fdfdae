package org.ilplang.internal.mip.domain;

import java.util.Arrays;
import java.util.List;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The columns' bounds at a node, and their propagation. Bounds change in levels that can be undone; changes at level 0
 * hold for good. Below that, each change goes on the {@link Trail} with its reason, for conflict analysis.
 *
 * <p>Propagation is activity-based bound tightening. An inequality's slack is its right-hand side less its minimum
 * activity. No literal can rise by more than {@code slack / weight}, which is a bound on its opposite; a negative slack
 * means that the node is infeasible. Learnt conflicts and the objective cutoff are propagated too.
 */
public final class Domain {

    /** A larger bound prunes next to nothing, and would swamp the other terms of an activity. */
    static final double MAX_DEDUCED_BOUND = 1e9;

    /** Propagation stops after so many visits: columns with huge ranges can push each other along a step at a time. */
    private static final int BASE_VISITS = 1000;

    private static final long VISITS_PER_INEQUALITY = 20L;

    /** The error of a freshly summed activity, as a share of its terms' sizes: a few units in the last place. */
    private static final double ACTIVITY_ERROR = 1e-15;

    /** A smaller error is far within the LP's tolerance, and is not added, so that round bounds stay round. */
    private static final double NEGLIGIBLE_BOUND_ERROR = 1e-11;

    /** The bound of a column with no finite range must move by this share of its size, so that it cannot creep. */
    private static final double MIN_HALF_BOUNDED_GAIN = 0.1;

    public final Inequalities inequalities;
    /** The lower bound of each literal here, and at level 0. */
    final double[] bound;

    final double[] rootBound;
    final double[] rhs;
    final Trail trail;
    final ConflictPool conflicts;
    final boolean[] integer;
    int[] levelStart = new int[16];
    /** What found the node infeasible: an inequality, a conflict, or neither. */
    int failedInequality = -1;

    @Nullable
    Conflict failedConflict;

    private final SparseMatrix terms;
    private final SparseMatrix occurrences;
    private final double[] minActivity;
    private final int[] infiniteTerms;
    /** The minimum activity above which an inequality may tighten something. */
    private final double[] threshold;

    private final UniqueQueue pending;
    private final UniqueQueue raised;
    private final UniqueQueue changedColumns;
    private int level;
    private int infeasibleLevel = Integer.MAX_VALUE;
    private int rootChanges;
    private long conflictPrunings;
    private long work;

    public Domain(Inequalities inequalities) {
        this.inequalities = inequalities;
        Problem problem = inequalities.problem;
        terms = inequalities.terms;
        occurrences = inequalities.occurrences;
        integer = problem.integer;
        rhs = inequalities.rhs.clone();
        bound = new double[2 * problem.n];
        for (int j = 0; j < problem.n; j++) {
            bound[Literals.up(j)] = problem.lower[j];
            bound[Literals.down(j)] = -problem.upper[j];
        }
        rootBound = bound.clone();
        trail = new Trail(bound.length);
        conflicts = new ConflictPool(bound.length, problem.m);
        minActivity = new double[terms.lines];
        infiniteTerms = new int[terms.lines];
        threshold = new double[terms.lines];
        pending = new UniqueQueue(terms.lines);
        raised = new UniqueQueue(bound.length);
        changedColumns = new UniqueQueue(problem.n);
        for (int inequality = 0; inequality < terms.lines; inequality++) {
            recomputeActivity(inequality);
            setRhs(inequality, rhs[inequality]);
        }
    }

    public double lower(int column) {
        return bound[2 * column];
    }

    public double upper(int column) {
        return 0.0 - bound[2 * column + 1];
    }

    public boolean isFixed(int column) {
        return bound[2 * column] >= -bound[2 * column + 1];
    }

    public double bound(int literal) {
        return bound[literal];
    }

    public double rootBound(int literal) {
        return rootBound[literal];
    }

    public int level() {
        return level;
    }

    public boolean isInfeasible() {
        return infeasibleLevel <= level;
    }

    public int rootChanges() {
        return rootChanges;
    }

    /** Returns how many nodes conflicts have found infeasible. */
    public long conflictPrunings() {
        return conflictPrunings;
    }

    /** Returns how many changes there are below the root. */
    public int changes() {
        return trail.size;
    }

    public int changedLiteral(int change) {
        return trail.literal[change];
    }

    /** Returns a column whose bounds have changed since it was last returned, or -1. */
    public int nextChangedColumn() {
        return changedColumns.isEmpty() ? -1 : changedColumns.take();
    }

    /** Returns the work done since the last call. */
    public long takeWork() {
        long done = work + conflicts.work;
        work = 0;
        conflicts.work = 0;
        return done;
    }

    /** From now on only points whose objective is at most this are wanted. */
    public void setCutoff(double cutoff) {
        setRhs(inequalities.objective, cutoff - inequalities.problem.offset);
    }

    private void setRhs(int inequality, double value) {
        rhs[inequality] = value;
        threshold[inequality] = value == Double.POSITIVE_INFINITY
                ? value
                : value - (terms.length(inequality) == 0 ? 0 : inequalities.maxContribution[terms.start[inequality]]);
        if (minActivity[inequality] > threshold[inequality]) {
            pending.add(inequality);
        }
    }

    public void openLevel() {
        if (level == levelStart.length) {
            levelStart = Arrays.copyOf(levelStart, 2 * level);
        }
        levelStart[level++] = trail.size;
    }

    public void backtrackTo(int target) {
        if (target >= level) {
            return;
        }
        while (trail.size > levelStart[target]) {
            int at = --trail.size;
            trail.latest[trail.literal[at]] = trail.previous[at];
            setBound(trail.literal[at], trail.before[at]);
        }
        level = target;
        infeasibleLevel = infeasibleLevel > level ? Integer.MAX_VALUE : infeasibleLevel;
        pending.clear();
        raised.clear();
    }

    /** Raises a literal's bound with no reason on record. */
    public void assume(int literal, double value) {
        if (value > -bound[Literals.opposite(literal)] + MipTolerances.EPSILON) {
            fail(-1, null);
        } else if (value > bound[literal] && !isInfeasible()) {
            raise(literal, Math.min(value, -bound[Literals.opposite(literal)]), Trail.ASSUMED, null);
        }
    }

    /** Declares that nothing wanted lies within these bounds. */
    public void markInfeasible() {
        fail(-1, null);
    }

    public void fix(int column, double value) {
        assume(Literals.up(column), value);
        assume(Literals.down(column), -value);
    }

    /** Adds a conflict that another search found. */
    public void adopt(Conflict conflict) {
        conflicts.add(conflict.copy());
    }

    public List<Conflict> conflicts() {
        return conflicts.all();
    }

    /** Returns the level at which the literal reached this bound, which it must have now. */
    public int levelOf(int literal, double value) {
        int at = trail.latest[literal];
        while (at >= 0 && trail.before[at] >= value) {
            at = trail.previous[at];
        }
        int low = 0;
        for (int high = level; low < high; ) {
            int middle = (low + high) >>> 1;
            if (levelStart[middle] <= at) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** All of the conflict's bounds but the first hold, so that one must not. */
    public void enforce(Conflict conflict) {
        if (bound[conflict.literal[0]] >= conflict.value[0]) {
            conflictPrunings++;
            fail(-1, conflict);
        } else {
            raise(Literals.opposite(conflict.literal[0]), 1 - conflict.value[0], Trail.BY_CONFLICT, conflict);
        }
    }

    private void fail(int inequality, @Nullable Conflict conflict) {
        if (!isInfeasible()) {
            infeasibleLevel = level;
            failedInequality = inequality;
            failedConflict = conflict;
        }
    }

    private void raise(int literal, double value, int reason, @Nullable Conflict conflict) {
        if (level == 0) {
            rootBound[literal] = value;
            rootChanges++;
        } else {
            trail.push(literal, bound[literal], value, reason, conflict);
        }
        setBound(literal, value);
        raised.add(literal);
    }

    private void setBound(int literal, double value) {
        double old = bound[literal];
        bound[literal] = value;
        changedColumns.add(Literals.column(literal));
        int from = occurrences.start[literal];
        int to = occurrences.start[literal + 1];
        work += 2L * (to - from) + 10;
        if (old == Double.NEGATIVE_INFINITY || value == Double.NEGATIVE_INFINITY) {
            updateInfiniteTerms(from, to, old, value);
        } else if (value > old) {
            for (int k = from; k < to; k++) {
                int inequality = occurrences.index[k];
                minActivity[inequality] += occurrences.value[k] * (value - old);
                if (minActivity[inequality] > threshold[inequality] && infiniteTerms[inequality] <= 1) {
                    pending.add(inequality);
                }
            }
        } else {
            occurrences.addTo(minActivity, literal, value - old);
        }
    }

    private void updateInfiniteTerms(int from, int to, double old, double value) {
        boolean nowFinite = old == Double.NEGATIVE_INFINITY;
        for (int k = from; k < to; k++) {
            int inequality = occurrences.index[k];
            infiniteTerms[inequality] += nowFinite ? -1 : 1;
            minActivity[inequality] += occurrences.value[k] * (nowFinite ? value : -old);
            if (nowFinite && infiniteTerms[inequality] <= 1) {
                pending.add(inequality);
            }
        }
    }

    /** Deduces what it can, and returns false if the node is infeasible. */
    public boolean propagate() {
        long visits = BASE_VISITS + VISITS_PER_INEQUALITY * terms.lines;
        while (!isInfeasible() && visits-- > 0) {
            if (!raised.isEmpty()) {
                conflicts.propagate(raised.take(), this);
                visits++;
            } else if (!pending.isEmpty()) {
                propagate(pending.take());
            } else {
                break;
            }
        }
        pending.clear();
        raised.clear();
        return !isInfeasible();
    }

    /** Says whether the inequality's slack is less than some term's whole range. */
    boolean mayBind(int inequality) {
        return infiniteTerms[inequality] == 0
                && Inequalities.MAX_REMAINING_RANGE * (rhs[inequality] - minActivity[inequality])
                        < inequalities.maxContribution[terms.start[inequality]];
    }

    /** Returns a slack that rounding has not made too small. All the inequality's terms must be finite. */
    double safeSlack(int inequality) {
        double error = recomputeActivity(inequality);
        return Math.max(0, rhs[inequality] - minActivity[inequality]) + error;
    }

    /** Sums the inequality afresh, and returns how far rounding may have moved the sum. */
    private double recomputeActivity(int inequality) {
        double total = 0;
        double magnitude = 0;
        int infinite = 0;
        for (int k = terms.start[inequality], end = terms.start[inequality + 1]; k < end; k++) {
            double term = terms.value[k] * bound[terms.index[k]];
            if (term == Double.NEGATIVE_INFINITY) {
                infinite++;
            } else {
                total += term;
                magnitude += Math.abs(term);
            }
        }
        minActivity[inequality] = total;
        infiniteTerms[inequality] = infinite;
        work += terms.length(inequality);
        return ACTIVITY_ERROR * magnitude;
    }

    private void propagate(int inequality) {
        if (infiniteTerms[inequality] > 1 || rhs[inequality] == Double.POSITIVE_INFINITY) {
            return;
        }
        if (infiniteTerms[inequality] == 1) {
            boundInfiniteTerm(inequality);
            return;
        }
        int first = firstTightenable(inequality, terms.start[inequality], rhs[inequality] - minActivity[inequality]);
        if (first < 0 && rhs[inequality] >= minActivity[inequality]) {
            return;
        }
        // The running sum is good enough to find nothing, but not to deduce anything.
        double error = inequalities.exact[inequality] ? 0 : recomputeActivity(inequality);
        double slack = rhs[inequality] - minActivity[inequality];
        if (slack < -MipTolerances.FEASIBILITY - error) {
            fail(inequality, null);
            return;
        }
        slack = Math.max(slack, 0);
        for (int k = first; k >= 0; k = firstTightenable(inequality, k + 1, slack)) {
            tightenTerm(inequality, k, bound[terms.index[k]] + slack / terms.value[k], error);
        }
    }

    private int firstTightenable(int inequality, int from, double slack) {
        double[] maxContribution = inequalities.maxContribution;
        int end = terms.start[inequality + 1];
        int k = from;
        for (; k < end && maxContribution[k] > slack; k++) {
            int literal = terms.index[k];
            double span = terms.value[k] * (-bound[literal ^ 1] - bound[literal]);
            if (span > slack + MipTolerances.FEASIBILITY
                    && (integer[literal >> 1] || span * Inequalities.MAX_REMAINING_RANGE > slack)) {
                work += k - from + 4;
                return k;
            }
        }
        work += k - from + 4;
        return -1;
    }

    private void boundInfiniteTerm(int inequality) {
        double error = recomputeActivity(inequality);
        int k = terms.start[inequality];
        while (bound[terms.index[k]] > Double.NEGATIVE_INFINITY) {
            k++;
        }
        double highest = (rhs[inequality] - minActivity[inequality]) / terms.value[k];
        if (highest < -bound[Literals.opposite(terms.index[k])] - MIN_HALF_BOUNDED_GAIN * (1 + Math.abs(highest))) {
            tightenTerm(inequality, k, highest, error);
        }
    }

    /** Keeps the literal of term {@code k} at or below the given value. */
    private void tightenTerm(int inequality, int k, double highest, double error) {
        int opposite = Literals.opposite(terms.index[k]);
        double weight = terms.value[k];
        double safe = integer[Literals.column(opposite)]
                ? Math.floor(highest + (MipTolerances.FEASIBILITY + error) / weight + MipTolerances.EPSILON)
                : highest + (error > NEGLIGIBLE_BOUND_ERROR * weight ? error / weight : 0);
        if (-safe > bound[opposite] && Math.abs(safe) < MAX_DEDUCED_BOUND) {
            raise(opposite, -safe, inequality, null);
        }
    }
}
