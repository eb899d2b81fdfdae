package org.ilplang.internal.sparse;

/** A binary heap of small numbers by key, greatest first. Each number keeps its key while it is out of the heap. */
public final class IndexedHeap {
    private final int[] heap;
    private final int[] place;
    private final double[] key;
    private int size;

    public IndexedHeap(int capacity) {
        heap = new int[capacity];
        place = new int[capacity];
        key = new double[capacity];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public boolean contains(int item) {
        return place[item] < size && heap[place[item]] == item;
    }

    public double key(int item) {
        return key[item];
    }

    /** Takes an item that is not in the heap. */
    public void add(int item, double itemKey) {
        key[item] = itemKey;
        siftUp(item, size++);
    }

    public void raise(int item, double amount) {
        key[item] += amount;
        if (contains(item)) {
            siftUp(item, place[item]);
        }
    }

    /** The divisor is positive, so the order stays. */
    public void divideKeys(double divisor) {
        for (int item = 0; item < key.length; item++) {
            key[item] /= divisor;
        }
    }

    public int greatest() {
        return heap[0];
    }

    public int removeGreatest() {
        int greatest = heap[0];
        int moving = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && key[heap[child + 1]] > key[heap[child]] ? 1 : 0;
            if (key[heap[child]] <= key[moving]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(moving, at);
        return greatest;
    }

    /** Among equal keys the latest comes first, so that a search keeps working in one neighbourhood. */
    private void siftUp(int item, int from) {
        int at = from;
        for (; at > 0 && key[heap[(at - 1) / 2]] <= key[item]; at = (at - 1) / 2) {
            put(heap[(at - 1) / 2], at);
        }
        put(item, at);
    }

    private void put(int item, int at) {
        heap[at] = item;
        place[item] = at;
    }
}
