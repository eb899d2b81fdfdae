package org.ilplang.internal.modelfiles;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.ilplang.internal.common.Spelling;

/** Numbers the names of a file's rows, or columns, and keeps where each first stood. There is no object for a name. */
final class Names {
    /** Differs from file to file, so that no list of names is always slow. Numbering does not depend on it. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    private char[] letters = new char[1024];
    private int[] starts = new int[129];
    private long[] places = new long[128];
    /** Open addressing: the hash in the high half, and the name's number plus one in the low half. */
    private long[] slots = new long[256];

    /** By first letter, which tells most families of names apart. */
    private final int[] lastFound = new int[64];

    private int size;

    int size() {
        return size;
    }

    String name(int index) {
        return new String(letters, starts[index], starts[index + 1] - starts[index]);
    }

    long place(int index) {
        return places[index];
    }

    boolean is(int index, char[] text, int from, int to) {
        int at = starts[index + 1];
        if (at - starts[index] != to - from) {
            return false;
        }
        // Neighbours differ at their ends.
        for (int i = to - 1; i >= from; i--) {
            if (letters[--at] != text[i]) {
                return false;
            }
        }
        return true;
    }

    boolean startsWith(int index, char letter) {
        return starts[index] < starts[index + 1] && letters[starts[index]] == letter;
    }

    /** Returns the name's number, or -1. */
    int find(char[] text, int from, int to) {
        // Files mostly use names in their order, or one again, and a guess saves a cache miss in a large table.
        int way = from < to ? text[from] % lastFound.length : 0;
        for (int guess = Math.min(lastFound[way] + 1, size - 1); guess >= lastFound[way] && from < to; guess--) {
            if (is(guess, text, from, to)) {
                lastFound[way] = guess;
                return guess;
            }
        }
        int found = lookUp(text, from, to);
        lastFound[way] = found < 0 ? lastFound[way] : found;
        return found;
    }

    private int lookUp(char[] text, int from, int to) {
        int hash = hash(text, from, to);
        int mask = slots.length - 1;
        for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
            if ((int) (slots[slot] >> 32) == hash && is((int) slots[slot] - 1, text, from, to)) {
                return (int) slots[slot] - 1;
            }
        }
        return -1;
    }

    int find(String name) {
        return find(name.toCharArray(), 0, name.length());
    }

    /** Adds a name that is not here yet. An empty one holds a number for a row that has no name. */
    int add(char[] text, int from, int to, long place) {
        if (size == places.length) {
            places = Arrays.copyOf(places, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size + 1);
            long[] old = slots;
            slots = new long[4 * size];
            for (long entry : old) {
                if (entry != 0) {
                    insert(entry);
                }
            }
        }
        long needed = (long) starts[size] + to - from;
        if (needed > letters.length) {
            letters = Arrays.copyOf(letters, (int) Math.min(Integer.MAX_VALUE, needed + (needed >> 1)));
        }
        System.arraycopy(text, from, letters, starts[size], to - from);
        starts[size + 1] = (int) needed;
        places[size++] = place;
        if (to > from) {
            insert((long) hash(text, from, to) << 32 | size);
        }
        return size - 1;
    }

    /** Adds the name, with underscores after it if it is taken. */
    int addFresh(String wanted, long place) {
        String name = fresh(wanted);
        return add(name.toCharArray(), 0, name.length(), place);
    }

    String fresh(String wanted) {
        StringBuilder name = new StringBuilder(wanted);
        while (find(name.toString()) >= 0) {
            name.append('_');
        }
        return name.toString();
    }

    String suggestion(String typed, String otherwise) {
        Iterable<String> all = IntStream.range(0, typed.length() > 100 ? 0 : Math.min(size, 100_000))
                .mapToObj(this::name)
                .toList();
        return Spelling.nearest(typed, all)
                .map(near -> "did you mean `" + near + "`?")
                .orElse(otherwise);
    }

    private void insert(long entry) {
        int mask = slots.length - 1;
        int slot = (int) (entry >> 32) & mask;
        while (slots[slot] != 0) {
            slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
    }

    private int hash(char[] text, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + text[i]) * multiplier;
        }
        return (int) (((hash ^ (hash >>> 29)) * 0x9e3779b97f4a7c15L) >>> 32);
    }
}
