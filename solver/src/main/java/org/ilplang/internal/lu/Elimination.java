package org.ilplang.internal.lu;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian elimination of a basis into L and U. Unit columns and singletons, which need no arithmetic and are most of a
 * simplex basis, are taken here; the {@link MarkowitzKernel} takes the rest.
 */
final class Elimination {
    /** A column whose entries are all below this is taken to be dependent on the others. */
    static final double SMALLEST_PIVOT = 1e-10;

    private static final int UNPIVOTED = Integer.MAX_VALUE;

    /** Only a factorisation that takes a noticeable time asks whether to stop. */
    private static final long WORK_BETWEEN_POLLS = 20_000_000;

    private final int m;
    private final TriangularFactor lower;
    private final TriangularFactor upper;
    private final PivotOrder order;
    private final BooleanSupplier stop;
    private final int[] variableOfRow;
    private final int[] rowCount;
    private final int[] rowStart;
    private int[] rowMember = new int[0];
    /** The structural columns of the basis are its members; these arrays are indexed by member. */
    private int[] variable = new int[0];

    private int[] columnCount = new int[0];
    private int[] queue = new int[0];
    double smallestPivot = SMALLEST_PIVOT;
    private int members;
    private int queued;
    private @Nullable MarkowitzKernel kernel;

    Elimination(int m, TriangularFactor lower, TriangularFactor upper, PivotOrder order, BooleanSupplier stop) {
        this.stop = stop;
        this.m = m;
        this.lower = lower;
        this.upper = upper;
        this.order = order;
        variableOfRow = new int[m];
        rowCount = new int[m];
        rowStart = new int[m + 1];
    }

    /** Returns the work done. */
    long run(SparseMatrix columns, int[] basic, int count, double threshold) {
        lower.clear();
        upper.clear();
        order.size = 0;
        Arrays.fill(order.rank, UNPIVOTED);
        if (variable.length < count) {
            variable = new int[count];
            columnCount = new int[count];
            queue = new int[Math.max(count, m)];
        }
        takeUnitColumns(columns.lines, basic, count);
        order.units = order.size;
        long work = 12L * m + 10L * indexRows(columns);
        takeColumnSingletons(columns);
        takeRowSingletons(columns);
        if (order.size < m) {
            work += takeKernel(columns, threshold);
        }
        for (int row = 0; order.size < m; row++) {
            if (order.rank[row] == UNPIVOTED) {
                order.add(row, 1);
                variableOfRow[row] = columns.lines + row;
            }
        }
        System.arraycopy(variableOfRow, 0, basic, 0, m);
        return work + 4L * (lower.used + upper.used);
    }

    private void takeUnitColumns(int n, int[] basic, int count) {
        members = 0;
        for (int k = 0; k < count; k++) {
            if (basic[k] >= n) {
                order.add(basic[k] - n, 1);
                variableOfRow[basic[k] - n] = basic[k];
            } else {
                variable[members++] = basic[k];
            }
        }
    }

    /** Lists the members in each row that is still open, and returns how many entries that makes. */
    private int indexRows(SparseMatrix columns) {
        int[] rank = order.rank;
        Arrays.fill(rowCount, 0);
        for (int member = 0; member < members; member++) {
            int open = 0;
            for (int k = columns.start[variable[member]], end = columns.start[variable[member] + 1]; k < end; k++) {
                int isOpen = rank[columns.index[k]] == UNPIVOTED ? 1 : 0;
                rowCount[columns.index[k]] += isOpen;
                open += isOpen;
            }
            columnCount[member] = open;
        }
        int total = 0;
        for (int row = 0; row < m; row++) {
            total += rowCount[row];
            rowStart[row] = total;
        }
        rowStart[m] = total;
        if (rowMember.length < total) {
            rowMember = new int[2 * total];
        }
        for (int member = 0; member < members; member++) {
            for (int k = columns.start[variable[member]], end = columns.start[variable[member] + 1]; k < end; k++) {
                if (rank[columns.index[k]] == UNPIVOTED) {
                    rowMember[--rowStart[columns.index[k]]] = member;
                }
            }
        }
        return total;
    }

    private void takeColumnSingletons(SparseMatrix columns) {
        queued = 0;
        for (int member = 0; member < members; member++) {
            if (columnCount[member] == 1) {
                queue[queued++] = member;
            }
        }
        for (int head = 0; head < queued; head++) {
            if (columnCount[queue[head]] == 1) {
                takeColumnSingleton(columns, queue[head]);
            }
        }
    }

    private void takeColumnSingleton(SparseMatrix columns, int member) {
        int entry = columns.start[variable[member]];
        while (order.rank[columns.index[entry]] != UNPIVOTED) {
            entry++;
        }
        if (Math.abs(columns.value[entry]) < smallestPivot) {
            return;
        }
        int row = columns.index[entry];
        accept(columns, member, row, columns.value[entry]);
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
            if (--columnCount[rowMember[k]] == 1) {
                queue[queued++] = rowMember[k];
            }
        }
    }

    private void takeRowSingletons(SparseMatrix columns) {
        queued = 0;
        for (int row = 0; row < m && members > 0; row++) {
            if (rowCount[row] == 1 && order.rank[row] == UNPIVOTED) {
                queue[queued++] = row;
            }
        }
        for (int head = 0; head < queued; head++) {
            if (rowCount[queue[head]] == 1) {
                takeRowSingleton(columns, queue[head]);
            }
        }
    }

    private void takeRowSingleton(SparseMatrix columns, int row) {
        int slot = rowStart[row];
        while (columnCount[rowMember[slot]] <= 0) {
            slot++;
        }
        int member = rowMember[slot];
        int first = columns.start[variable[member]];
        int end = columns.start[variable[member] + 1];
        int entry = first;
        while (columns.index[entry] != row) {
            entry++;
        }
        double pivot = columns.value[entry];
        if (Math.abs(pivot) < smallestPivot) {
            return;
        }
        accept(columns, member, row, pivot);
        lower.open(row, end - first);
        for (int k = first; k < end; k++) {
            int other = columns.index[k];
            if (order.rank[other] == UNPIVOTED) {
                lower.push(row, other, columns.value[k] / pivot);
                if (--rowCount[other] == 1) {
                    queue[queued++] = other;
                }
            }
        }
    }

    private void accept(SparseMatrix columns, int member, int row, double pivot) {
        copyToUpper(columns, member, row, order.size, 0);
        order.add(row, pivot);
        columnCount[member] = 0;
    }

    /** Starts the row's column of U with the entries in rows ranked before {@code rankLimit}, which are unchanged. */
    private void copyToUpper(SparseMatrix columns, int member, int row, int rankLimit, int extraRoom) {
        int column = variable[member];
        variableOfRow[row] = column;
        upper.open(row, columns.length(column) + extraRoom);
        for (int k = columns.start[column], end = columns.start[column + 1]; k < end; k++) {
            if (order.rank[columns.index[k]] < rankLimit) {
                upper.push(row, columns.index[k], columns.value[k]);
            }
        }
    }

    private long takeKernel(SparseMatrix columns, double threshold) {
        if (kernel == null || kernel.capacity() < members) {
            kernel = new MarkowitzKernel(m, Math.max(m, members));
        }
        MarkowitzKernel active = kernel;
        int firstRank = order.size;
        active.clear(smallestPivot);
        int entries = 0;
        for (int member = 0; member < members; member++) {
            entries += Math.max(0, columnCount[member]);
        }
        active.reserve(m - firstRank, entries);
        for (int row = 0; row < m; row++) {
            if (order.rank[row] == UNPIVOTED) {
                active.addRow(row, rowCount[row]);
            }
        }
        for (int member = 0; member < members; member++) {
            if (columnCount[member] > 0) {
                active.addColumn(member, columnCount[member]);
                for (int k = columns.start[variable[member]], end = columns.start[variable[member] + 1]; k < end; k++) {
                    if (order.rank[columns.index[k]] == UNPIVOTED) {
                        active.addEntry(columns.index[k], member, columns.value[k]);
                    }
                }
            }
        }
        long nextPoll = WORK_BETWEEN_POLLS;
        while (order.size < m && active.findPivot(threshold)) {
            if (active.work > nextPoll) {
                nextPoll = active.work + WORK_BETWEEN_POLLS;
                if (stop.getAsBoolean()) {
                    break;
                }
            }
            int row = active.pivotRow;
            copyToUpper(columns, active.pivotColumn, row, firstRank, active.finishedEntries(active.pivotColumn));
            order.add(row, active.eliminate(lower, upper));
        }
        return active.work;
    }
}
