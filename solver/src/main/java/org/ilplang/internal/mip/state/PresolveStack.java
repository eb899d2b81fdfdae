package org.ilplang.internal.mip.state;

import java.util.ArrayList;
import java.util.List;
import org.ilplang.internal.presolve.Presolved;
import org.ilplang.internal.sparse.SparseRow;

/** The presolves between the problem as given and the one being searched, first to last. Immutable. */
public record PresolveStack(List<Presolved> steps) {
    public static final PresolveStack NONE = new PresolveStack(List.of());

    /** Without a limit, a chain of running sums would expand quadratically. */
    private static final int MOST_TERMS_PER_COLUMN = 100;

    public PresolveStack then(Presolved step) {
        List<Presolved> longer = new ArrayList<>(steps);
        longer.add(step);
        return new PresolveStack(List.copyOf(longer));
    }

    /** Maps a point of the presolved problem back to the given one, undoing the last presolve first. */
    public double[] postsolve(double[] reduced) {
        double[] point = reduced;
        for (int k = steps.size() - 1; k >= 0; k--) {
            point = steps.get(k).restore(point);
        }
        return point;
    }

    /** The result need not be feasible: presolve may have excluded this point in favour of one as good. */
    public double[] project(double[] original) {
        double[] point = original;
        for (Presolved step : steps) {
            point = step.project(point);
        }
        return point;
    }

    /** Writes cuts in the columns after the last presolve, if they are in those before the given one. Some may be left out. */
    public List<SparseRow> rewrite(List<SparseRow> rows, int firstStep) {
        List<SparseRow> rewritten = rows;
        for (int k = firstStep; k < steps.size() && !rewritten.isEmpty(); k++) {
            rewritten = steps.get(k).rowRewriter(MOST_TERMS_PER_COLUMN).apply(rewritten);
        }
        return rewritten;
    }

    public int originalColumn(int column) {
        int original = column;
        for (int k = steps.size() - 1; k >= 0; k--) {
            original = steps.get(k).originalColumn(original);
        }
        return original;
    }
}
