package org.ilplang.internal.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A set of small numbers that can be drawn from at random. */
public final class RandomAccessSet {
    private final int[] members;
    private final int[] place;
    private int size;

    public RandomAccessSet(int capacity) {
        members = new int[capacity];
        place = new int[capacity];
        Arrays.fill(place, -1);
    }

    public int size() {
        return size;
    }

    public int get(int k) {
        return members[k];
    }

    public int draw(SplittableRandom random) {
        return members[random.nextInt(size)];
    }

    public void set(int item, boolean isMember) {
        if (isMember && place[item] < 0) {
            place[item] = size;
            members[size++] = item;
        } else if (!isMember && place[item] >= 0) {
            int last = members[--size];
            members[place[item]] = last;
            place[last] = place[item];
            place[item] = -1;
        }
    }
}
