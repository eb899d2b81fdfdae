package org.ilplang.internal.values;

import java.util.Arrays;

/** A set's members grouped by some of their parts, so that a slice costs only the size of its result. */
public final class Slices {
    final int mask;
    private final TupleSet groups = new TupleSet();
    private final int[] starts;
    private final int[] members;

    Slices(SetValue set, int mask) {
        this.mask = mask;
        int[] groupOf = new int[set.size()];
        long[] key = new long[Integer.bitCount(mask)];
        for (int index = 0; index < groupOf.length; index++) {
            int length = 0;
            for (int rest = mask; rest != 0; rest &= rest - 1) {
                key[length++] = set.code(index, Integer.numberOfTrailingZeros(rest));
            }
            groupOf[index] = groups.add(key);
        }
        starts = new int[groups.size() + 2];
        for (int group : groupOf) {
            starts[group + 2]++;
        }
        for (int group = 2; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        members = new int[groupOf.length];
        for (int index = 0; index < groupOf.length; index++) {
            members[starts[groupOf[index] + 1]++] = index;
        }
    }

    /** Pops the given parts off the stack, and returns their group, or -1. */
    public int popGroup(Key key, int base) {
        return key.popIndex(groups, base);
    }

    public int start(int group) {
        return group < 0 ? 0 : starts[group];
    }

    public int end(int group) {
        return group < 0 ? 0 : starts[group + 1];
    }

    public int member(int at) {
        return members[at];
    }

    /** Returns the indices of the members that have these parts. */
    public int[] members(long[] parts) {
        int group = groups.find(parts);
        return Arrays.copyOfRange(members, start(group), end(group));
    }
}
