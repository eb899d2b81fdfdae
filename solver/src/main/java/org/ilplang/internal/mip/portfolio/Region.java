package org.ilplang.internal.mip.portfolio;

import com.carrotsearch.hppc.IntArrayList;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ilplang.internal.mip.domain.MipTolerances;
import org.ilplang.internal.sparse.Problem;
import org.ilplang.internal.sparse.SparseMatrix;

/** The columns that a neighbourhood frees, chosen one by one until there are enough. */
final class Region {
    /** The region grows through only one in so many of the columns that the solution does not use. */
    private static final int UNUSED_COLUMN_ODDS = 10;

    /** Which of the columns outside the region are fixed. The region's size is counted in those. */
    enum Fixing {
        INTEGER,
        /** Only integer columns that are in use. In a model made of choices, that lets each freed choice be made again in any way. */
        USED,
        /** The continuous ones too, for models where they are what makes the LP large. */
        ALL
    }

    private final boolean[] isFree;

    private final Problem problem;
    private final double[] point;
    private final SplittableRandom random;
    private final Fixing fixing;
    private final IntArrayList added = new IntArrayList();
    private int wanted;

    /** It is full with this share of the columns that could be fixed. */
    Region(Problem problem, double[] point, double share, Fixing fixing, SplittableRandom random) {
        this.problem = problem;
        this.point = point;
        this.random = random;
        this.fixing = fixing;
        isFree = new boolean[problem.n];
        wanted = (int) Math.ceil(
                share * IntStream.range(0, problem.n).filter(this::counts).count());
    }

    /** A column is in use if it is off its lower bound. */
    private boolean isUsed(int j) {
        return point[j] > problem.lower[j] + MipTolerances.AT_BOUND;
    }

    private boolean counts(int j) {
        return fixing == Fixing.ALL || (problem.integer[j] && (fixing == Fixing.INTEGER || isUsed(j)));
    }

    boolean isFull() {
        return wanted <= 0;
    }

    void add(int j) {
        if (!isFree[j]) {
            wanted -= counts(j) ? 1 : 0;
            isFree[j] = true;
            added.add(j);
        }
    }

    /** Returns its columns in the order in which they were added. */
    int[] inOrder() {
        return added.toArray();
    }

    void addUntilFull(int[] columns) {
        for (int k = 0; k < columns.length && !isFull(); k++) {
            add(columns[k]);
        }
    }

    /** Adds the columns of a row; of one that would overfill the region, only some. */
    void addRow(int i, IntConsumer onAdded) {
        SparseMatrix rows = problem.rows;
        int length = rows.length(i);
        int room = wanted;
        int counted = 0;
        for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
            counted += counts(rows.index[k]) && !isFree[rows.index[k]] ? 1 : 0;
        }
        for (int k = rows.start[i]; k < rows.start[i] + length; k++) {
            int j = rows.index[k];
            if (!isFree[j] && (counted <= Math.max(1, room) || random.nextInt(2 * counted) < room)) {
                add(j);
                onAdded.accept(j);
            }
        }
    }

    /** Grows along the rows, short ones first, from the given rows and then from any. So it holds parts that belong together. */
    void growFrom(int[] seedRows) {
        boolean[] isSeen = new boolean[problem.m];
        IntArrayList waiting = new IntArrayList();
        IntConsumer reach = i -> {
            if (!isSeen[i]) {
                isSeen[i] = true;
                waiting.add(i);
            }
        };
        IntConsumer expand = j -> {
            if (isUsed(j) || random.nextInt(UNUSED_COLUMN_ODDS) == 0) {
                for (int k = problem.columns.start[j]; k < problem.columns.start[j + 1]; k++) {
                    reach.accept(problem.columns.index[k]);
                }
            }
        };
        for (int k = 0; k < seedRows.length && !isFull(); k++) {
            isSeen[seedRows[k]] = true;
            addRow(seedRows[k], expand);
        }
        for (int attempt = 0; attempt < 2 * problem.m && !isFull(); attempt++) {
            if (waiting.isEmpty()) {
                reach.accept(random.nextInt(problem.m));
            } else {
                addRow(takeShortRow(waiting), expand);
            }
        }
    }

    private int takeShortRow(IntArrayList waiting) {
        int first = random.nextInt(waiting.size());
        int second = random.nextInt(waiting.size());
        int place =
                problem.rows.length(waiting.get(first)) <= problem.rows.length(waiting.get(second)) ? first : second;
        int row = waiting.get(place);
        waiting.set(place, waiting.get(waiting.size() - 1));
        waiting.removeLast();
        return row;
    }

    /** Returns the columns to fix: those outside the region that count towards its size. */
    boolean[] fixed() {
        boolean[] isFixed = new boolean[problem.n];
        for (int j = 0; j < problem.n; j++) {
            isFixed[j] = !isFree[j] && counts(j);
        }
        return isFixed;
    }
}
