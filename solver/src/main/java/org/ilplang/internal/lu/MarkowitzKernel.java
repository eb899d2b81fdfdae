package org.ilplang.internal.lu;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.Objects;
import org.ilplang.internal.sparse.CountLists;

/**
 * Markowitz elimination (1957) of the part of a basis that has no singletons. A pivot has the least {@code (r - 1)(c - 1)}
 * among a few of the shortest rows and columns, and is no less than a threshold times the largest in its column.
 *
 * <p>A column's storage holds its finished entries, which belong to U, from {@code base} to {@code start}, and then its
 * active ones. Rows hold only the pattern.
 */
final class MarkowitzKernel {
    /** How many rows and columns are searched for a pivot. A longer search seldom finds less fill (Zlatev, 1980). */
    private static final int CANDIDATES = 4;

    /** Each line starts with room for so much fill. */
    private static final int SPARE = 4;

    private final int[] base;
    private final int[] start;
    private final int[] end;
    private final int[] limit;
    private final double[] largest;
    private int[] index = new int[256];
    private double[] value = new double[256];
    private int used;

    private final int[] rowStart;
    private final int[] rowEnd;
    private final int[] rowLimit;
    private int[] rowColumn = new int[256];
    private int rowUsed;

    private final CountLists columnsByCount;
    private final CountLists rowsByCount;
    private final LongLinePlaces placesInColumns;
    private final LongLinePlaces placesInRows;
    private final double[] multiplier;
    private final int[] seenIn;
    private double smallestPivot;
    private int stamp;
    private int activeRows;
    private int activeColumns;
    private long bestMarkowitzCount;

    int pivotRow;
    int pivotColumn;
    long work;

    MarkowitzKernel(int rows, int columns) {
        base = new int[columns];
        start = new int[columns];
        end = new int[columns];
        limit = new int[columns];
        largest = new double[columns];
        rowStart = new int[rows];
        rowEnd = new int[rows];
        rowLimit = new int[rows];
        columnsByCount = new CountLists(columns);
        rowsByCount = new CountLists(columns);
        placesInColumns = new LongLinePlaces(columns);
        placesInRows = new LongLinePlaces(rows);
        multiplier = new double[rows];
        seenIn = new int[rows];
    }

    int capacity() {
        return base.length;
    }

    void clear(double smallest) {
        smallestPivot = smallest;
        used = 0;
        rowUsed = 0;
        activeRows = 0;
        activeColumns = 0;
        work = 0;
        stamp = 0;
        Arrays.fill(seenIn, 0);
        columnsByCount.clear();
        rowsByCount.clear();
        placesInColumns.clear();
        placesInRows.clear();
    }

    /** Makes room at once, since growing by steps would leave as much again as garbage. */
    void reserve(int lines, int entries) {
        int room = entries + SPARE * lines;
        if (room > index.length) {
            index = new int[room + room / 2];
            value = new double[index.length];
        }
        if (room > rowColumn.length) {
            rowColumn = new int[room + room / 2];
        }
    }

    void addRow(int row, int count) {
        rowStart[row] = 0;
        rowEnd[row] = 0;
        moveRow(row, count + SPARE);
        rowsByCount.add(row, count);
        activeRows++;
    }

    void addColumn(int column, int count) {
        base[column] = 0;
        start[column] = 0;
        end[column] = 0;
        moveColumn(column, count + SPARE);
        largest[column] = -1;
        columnsByCount.add(column, count);
        activeColumns++;
    }

    /** The column must have room. */
    void addEntry(int row, int column, double entry) {
        placesInColumns.put(column, row, end[column] - base[column]);
        placesInRows.put(row, column, rowEnd[row] - rowStart[row]);
        index[end[column]] = row;
        value[end[column]++] = entry;
        if (rowEnd[row] == rowLimit[row]) {
            moveRow(row, rowEnd[row] - rowStart[row] + 4);
        }
        rowColumn[rowEnd[row]++] = column;
    }

    int finishedEntries(int column) {
        return start[column] - base[column];
    }

    /** Returns false if every entry that remains is too small: the basis is singular. */
    boolean findPivot(double threshold) {
        bestMarkowitzCount = Long.MAX_VALUE;
        int tried = 0;
        for (int count = 1; count <= Math.max(activeRows, activeColumns); count++) {
            long floor = (long) (count - 1) * (count - 1);
            for (int column = columnsByCount.first[count], next; column >= 0; column = next) {
                next = columnsByCount.next[column];
                searchColumn(column, threshold);
                if (bestMarkowitzCount <= floor || (++tried >= CANDIDATES && bestMarkowitzCount < Long.MAX_VALUE)) {
                    return true;
                }
            }
            for (int row = rowsByCount.first[count], next; row >= 0; row = next) {
                next = rowsByCount.next[row];
                searchRow(row, threshold);
                if (bestMarkowitzCount <= floor + count - 1
                        || (++tried >= CANDIDATES && bestMarkowitzCount < Long.MAX_VALUE)) {
                    return true;
                }
            }
        }
        return bestMarkowitzCount < Long.MAX_VALUE;
    }

    private void searchColumn(int column, double threshold) {
        if (placesInColumns.of(column) != null) {
            // For an indexed column it was only an upper bound.
            largest[column] = -1;
        }
        double least = leastPivot(column, threshold);
        long others = end[column] - start[column] - 1L;
        double bestSize = Double.POSITIVE_INFINITY;
        for (int k = start[column]; k < end[column]; k++) {
            double size = Math.abs(value[k]);
            long markowitzCount = others * (rowEnd[index[k]] - rowStart[index[k]] - 1);
            if (size >= least
                    && (markowitzCount < bestMarkowitzCount
                            || (markowitzCount == bestMarkowitzCount && size > bestSize))) {
                bestMarkowitzCount = markowitzCount;
                bestSize = size;
                pivotRow = index[k];
                pivotColumn = column;
            }
        }
        work += others + 8;
        if (largest[column] < smallestPivot) {
            setAside(columnsByCount, column);
        }
    }

    /** Without this, each search would go through all dependent lines again. A line comes back when a pivot changes it. */
    private static void setAside(CountLists lists, int line) {
        lists.move(line, 0);
    }

    private void searchRow(int row, double threshold) {
        long others = rowEnd[row] - rowStart[row] - 1L;
        for (int k = rowStart[row]; k < rowEnd[row]; k++) {
            int column = rowColumn[k];
            long markowitzCount = others * (end[column] - start[column] - 1);
            if (markowitzCount < bestMarkowitzCount
                    && Math.abs(value[find(row, column)]) >= leastPivot(column, threshold)) {
                bestMarkowitzCount = markowitzCount;
                pivotRow = row;
                pivotColumn = column;
            }
        }
        work += 2 * others + 8;
        if (bestMarkowitzCount == Long.MAX_VALUE) {
            setAside(rowsByCount, row);
        }
    }

    private double leastPivot(int column, double threshold) {
        if (largest[column] < 0) {
            double most = 0;
            for (int k = start[column]; k < end[column]; k++) {
                double size = Math.abs(value[k]);
                most = size > most ? size : most;
            }
            largest[column] = most;
        }
        double least = threshold * largest[column];
        return least > smallestPivot ? least : smallestPivot;
    }

    private int find(int row, int column) {
        IntIntHashMap places = placesInColumns.of(column);
        if (places != null) {
            return base[column] + places.get(row);
        }
        int k = start[column];
        while (index[k] != row) {
            k++;
        }
        return k;
    }

    /** Eliminates with the pivot that was found, and returns it. Its column of U must be open. */
    double eliminate(TriangularFactor lower, TriangularFactor upper) {
        int row = pivotRow;
        int column = pivotColumn;
        double pivot = value[find(row, column)];
        for (int k = base[column]; k < start[column]; k++) {
            if (Math.abs(value[k]) > TriangularFactor.DROP_TOLERANCE) {
                upper.push(row, index[k], value[k]);
            }
        }
        lower.open(row, end[column] - start[column]);
        for (int k = start[column]; k < end[column]; k++) {
            int other = index[k];
            removeFromRow(other, column);
            if (other != row && Math.abs(value[k]) > TriangularFactor.DROP_TOLERANCE) {
                multiplier[other] = value[k] / pivot;
                lower.push(row, other, multiplier[other]);
            }
        }
        columnsByCount.remove(column);
        rowsByCount.remove(row);
        activeRows--;
        activeColumns--;
        for (int k = rowStart[row]; k < rowEnd[row]; k++) {
            updateColumn(rowColumn[k], row, lower);
        }
        for (int k = start[column]; k < end[column]; k++) {
            int other = index[k];
            multiplier[other] = 0;
            if (other != row) {
                rowsByCount.move(other, rowEnd[other] - rowStart[other]);
            }
        }
        return pivot;
    }

    private void updateColumn(int column, int row, TriangularFactor lower) {
        int pending = lower.end[row] - lower.start[row];
        boolean looksUp = LongLinePlaces.isWorthIndexing(end[column] - start[column], pending);
        if (looksUp) {
            placesInColumns.index(column, index, base[column], start[column], end[column]);
        }
        int slot = find(row, column);
        double factor = value[slot];
        int first = start[column]++;
        index[slot] = index[first];
        value[slot] = value[first];
        placesInColumns.put(column, index[slot], slot - base[column]);
        index[first] = row;
        value[first] = factor;
        if (looksUp) {
            subtractByLookUp(column, factor, lower, row);
            columnsByCount.move(column, end[column] - start[column]);
            return;
        }
        largest[column] = -1;
        work += 2L * (end[column] - first + pending) + 10;
        if (pending > 0 && Math.abs(factor) > TriangularFactor.DROP_TOLERANCE) {
            pending -= subtractWhereFilled(column, factor);
            if (pending > 0) {
                fillIn(column, factor, pending, lower, row);
            }
        }
        columnsByCount.move(column, end[column] - start[column]);
    }

    /** Returns how many of the pivot column's rows this column already had. */
    private int subtractWhereFilled(int column, double factor) {
        int mark = ++stamp;
        int met = 0;
        for (int k = start[column], stop = end[column]; k < stop; k++) {
            int other = index[k];
            double times = multiplier[other];
            value[k] -= factor * times;
            seenIn[other] = mark;
            met += times != 0 ? 1 : 0;
        }
        return met;
    }

    private void fillIn(int column, double factor, int count, TriangularFactor lower, int row) {
        if (end[column] + count > limit[column]) {
            moveColumn(column, 2 * count + (end[column] - start[column]) / 2 + 4);
        }
        for (int k = lower.start[row]; k < lower.end[row]; k++) {
            if (seenIn[lower.index[k]] != stamp) {
                addEntry(lower.index[k], column, -factor * lower.value[k]);
            }
        }
    }

    private void subtractByLookUp(int column, double factor, TriangularFactor lower, int row) {
        IntIntHashMap places = Objects.requireNonNull(placesInColumns.of(column));
        for (int k = lower.start[row]; k < lower.end[row] && Math.abs(factor) > TriangularFactor.DROP_TOLERANCE; k++) {
            int other = lower.index[k];
            if (!places.containsKey(other)) {
                if (end[column] == limit[column]) {
                    moveColumn(column, (end[column] - base[column]) / 2);
                }
                addEntry(other, column, 0);
            }
            int slot = base[column] + places.get(other);
            value[slot] -= factor * lower.value[k];
            largest[column] = largest[column] < 0 ? -1 : Math.max(largest[column], Math.abs(value[slot]));
            work += 20;
        }
    }

    private void removeFromRow(int row, int column) {
        if (LongLinePlaces.isWorthIndexing(rowEnd[row] - rowStart[row], rowEnd[pivotRow] - rowStart[pivotRow])) {
            placesInRows.index(row, rowColumn, rowStart[row], rowStart[row], rowEnd[row]);
        }
        IntIntHashMap places = placesInRows.of(row);
        int first = rowStart[row] + (places == null ? 0 : places.get(column));
        int k = first;
        while (rowColumn[k] != column) {
            k++;
        }
        work += k - first + 10;
        rowColumn[k] = rowColumn[--rowEnd[row]];
        placesInRows.put(row, rowColumn[k], k - rowStart[row]);
    }

    private void moveColumn(int column, int spare) {
        int length = end[column] - base[column];
        if (used + length + spare > index.length) {
            index = Arrays.copyOf(index, 2 * (used + length + spare));
            value = Arrays.copyOf(value, index.length);
        }
        System.arraycopy(index, base[column], index, used, length);
        System.arraycopy(value, base[column], value, used, length);
        start[column] += used - base[column];
        base[column] = used;
        end[column] = used + length;
        used += length + spare;
        limit[column] = used;
    }

    private void moveRow(int row, int spare) {
        int length = rowEnd[row] - rowStart[row];
        if (rowUsed + length + spare > rowColumn.length) {
            rowColumn = Arrays.copyOf(rowColumn, 2 * (rowUsed + length + spare));
        }
        System.arraycopy(rowColumn, rowStart[row], rowColumn, rowUsed, length);
        rowStart[row] = rowUsed;
        rowEnd[row] = rowUsed + length;
        rowUsed += length + spare;
        rowLimit[row] = rowUsed;
    }
}
