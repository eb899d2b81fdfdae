package org.ilplang.internal.presolve;

import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import org.ilplang.internal.sparse.Numerics;
import org.ilplang.internal.sparse.SparseRow;
import org.jspecify.annotations.Nullable;

/** A row or a column of a matrix that is being changed. Each entry knows its place in the line that crosses it. */
final class MatrixLine {
    /** From this length on a line is not searched entry by entry, since doing so for each of its entries would be quadratic. */
    static final int LONG = 200;

    /** Making a line's table of places, and keeping it, costs about as much as this many scans. */
    private static final int SCANS_BEFORE_INDEXING = 16;

    int[] index;
    double[] value;
    int[] twin;
    int size;
    double lower;
    double upper;
    boolean removed;
    /** The workspace's clock when this line, or something that it depends on, last changed. */
    long changedAt = 1;

    /** The place of each entry, once a long line has been searched. */
    private @Nullable IntIntHashMap places;

    private int scans;
    private int lastFound;
    private double largestEver;

    MatrixLine(int capacity, double lower, double upper) {
        index = new int[capacity];
        value = new double[capacity];
        twin = new int[capacity];
        this.lower = lower;
        this.upper = upper;
    }

    boolean hasLower() {
        return lower > Double.NEGATIVE_INFINITY;
    }

    boolean hasUpper() {
        return upper < Double.POSITIVE_INFINITY;
    }

    boolean isFixed() {
        return lower == upper;
    }

    int find(int other) {
        if (lastFound < size && index[lastFound] == other) {
            return lastFound;
        }
        if (places == null && size >= LONG && ++scans > SCANS_BEFORE_INDEXING) {
            places = new IntIntHashMap(size);
            for (int k = 0; k < size; k++) {
                places.put(index[k], k);
            }
        }
        if (places != null) {
            return places.getOrDefault(other, -1);
        }
        for (int k = 0; k < size; k++) {
            if (index[k] == other) {
                lastFound = k;
                return k;
            }
        }
        return -1;
    }

    /** Returns the size of the largest entry; for a long line, of the largest that it ever had. */
    double largest() {
        if (size >= LONG) {
            return largestEver;
        }
        double largest = 0;
        for (int k = 0; k < size; k++) {
            largest = Math.max(largest, Math.abs(value[k]));
        }
        return largest;
    }

    void append(int other, double entry, int placeInOther) {
        if (size == index.length) {
            index = Arrays.copyOf(index, 2 * size + 2);
            value = Arrays.copyOf(value, index.length);
            twin = Arrays.copyOf(twin, index.length);
        }
        if (places != null) {
            places.put(other, size);
        }
        index[size] = other;
        set(size, entry);
        twin[size++] = placeInOther;
    }

    void set(int k, double entry) {
        value[k] = entry;
        largestEver = Math.max(largestEver, Math.abs(entry));
    }

    /** The last entry takes the place of the one removed. */
    void delete(int k, MatrixLine[] crossing) {
        size--;
        if (places != null) {
            places.put(index[size], k);
            places.remove(index[k]);
        }
        if (k != size) {
            lastFound = lastFound == size ? k : lastFound;
            index[k] = index[size];
            value[k] = value[size];
            twin[k] = twin[size];
            crossing[index[k]].twin[twin[k]] = k;
        }
    }

    SparseRow snapshot() {
        return new SparseRow(Arrays.copyOf(index, size), Arrays.copyOf(value, size), lower, upper);
    }

    int placeOfLeastIndex() {
        int first = 0;
        for (int k = 1; k < size; k++) {
            first = index[k] < index[first] ? k : first;
        }
        return first;
    }

    /** The same for any order and any multiple of the entries, but for rare rounding. */
    long hashOfDirection() {
        double first = value[placeOfLeastIndex()];
        long hash = 0;
        for (int k = 0; k < size; k++) {
            hash += Numerics.mix(((long) index[k] << 32) + Float.floatToIntBits((float) (value[k] / first)));
        }
        return hash;
    }

    /** Returns the factor that turns this line into the other, or 0. The scratch array is all zeros before and after. */
    double ratioTo(MatrixLine other, double[] dense) {
        if (size != other.size) {
            return 0;
        }
        for (int k = 0; k < size; k++) {
            dense[index[k]] = value[k];
        }
        double ratio = other.value[0] / dense[other.index[0]];
        for (int k = 0; k < size && ratio != 0; k++) {
            if (!(Math.abs(other.value[k] - ratio * dense[other.index[k]])
                    <= Numerics.ROUNDING * Math.abs(other.value[k]))) {
                ratio = 0;
            }
        }
        for (int k = 0; k < size; k++) {
            dense[index[k]] = 0;
        }
        return ratio;
    }
}
