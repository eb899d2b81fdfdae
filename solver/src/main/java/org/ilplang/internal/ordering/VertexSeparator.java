package org.ilplang.internal.ordering;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.ilplang.internal.sparse.IndexedHeap;

/**
 * A light set of nodes whose removal leaves two parts of about equal weight. It is found on a coarsened graph, and refined at each
 * finer level (Karypis and Kumar, 1998) by passes in the manner of Fiduccia and Mattheyses. A pass moves separator nodes to one side,
 * which pulls their neighbours on the other side into the separator, and then goes back to the best state that it saw.
 */
final class VertexSeparator {
    static final byte LEFT = 0;
    static final byte RIGHT = 1;
    static final byte SEPARATOR = 2;

    /** A graph this small is separated directly, from several starts. */
    private static final int COARSEST = 120;

    private static final int STARTS = 6;

    /** Coarsening ends when a matching leaves more than this share of the nodes. */
    private static final double LEAST_SHRINKING = 0.9;

    /** A side may hold this share of the weight. Some imbalance buys smaller separators. */
    private static final double HEAVIEST_SIDE = 0.62;

    /** A pass may make this many moves without improving, to climb out of a local optimum. */
    private static final int PATIENCE = 200;

    private static final int MOST_PASSES = 12;

    private final WeightedGraph level;
    private final Graph graph;
    private final byte[] side;
    private final int[] weights = new int[3];
    /** Each change of a pass, as four times the node plus its old side. */
    private final IntArrayList changes = new IntArrayList();

    private VertexSeparator(WeightedGraph level, byte[] side) {
        this.level = level;
        this.side = side;
        graph = level.graph;
        for (int v = 0; v < graph.nodes; v++) {
            weights[side[v]] += level.nodeWeight[v];
        }
    }

    /** Takes a connected graph. */
    static VertexSeparator of(WeightedGraph level, SplittableRandom random, BooleanSupplier stop) {
        Interrupted.check(stop);
        int nodes = level.graph.nodes;
        if (nodes > COARSEST) {
            int[] coarseOf = new int[nodes];
            WeightedGraph coarser = level.coarsen(coarseOf, random);
            if (coarser.graph.nodes < LEAST_SHRINKING * nodes) {
                VertexSeparator coarse = of(coarser, random, stop);
                byte[] side = new byte[nodes];
                for (int v = 0; v < nodes; v++) {
                    side[v] = coarse.side[coarseOf[v]];
                }
                return new VertexSeparator(level, side).refined();
            }
        }
        VertexSeparator best = grown(level, random.nextInt(nodes)).refined();
        for (int start = 1; start < STARTS; start++) {
            VertexSeparator other = grown(level, random.nextInt(nodes)).refined();
            best = other.cost() < best.cost() ? other : best;
        }
        return best;
    }

    /** The left side is the half that is nearest to the root. */
    private static VertexSeparator grown(WeightedGraph level, int root) {
        Graph graph = level.graph;
        int[] queue = new int[graph.nodes];
        graph.searchBreadthFirst(root, new boolean[graph.nodes], queue, 0);
        byte[] side = new byte[graph.nodes];
        Arrays.fill(side, RIGHT);
        side[root] = SEPARATOR;
        VertexSeparator separator = new VertexSeparator(level, side);
        for (int k = 0; separator.weights[LEFT] < separator.weights[RIGHT]; k++) {
            separator.change(queue[k], LEFT);
            for (int arc = graph.start[queue[k]]; arc < graph.start[queue[k] + 1]; arc++) {
                if (side[graph.neighbour[arc]] == RIGHT) {
                    separator.change(graph.neighbour[arc], SEPARATOR);
                }
            }
        }
        return separator;
    }

    int side(int node) {
        return side[node];
    }

    int weight(byte part) {
        return weights[part];
    }

    /** The separator's weight, raised a little by imbalance. */
    private double cost() {
        double imbalance = Math.abs(weights[LEFT] - weights[RIGHT]) / (double) level.totalWeight;
        return weights[SEPARATOR] * (1 + imbalance * imbalance);
    }

    private VertexSeparator refined() {
        IndexedHeap gains = new IndexedHeap(graph.nodes);
        int target = weights[LEFT] <= weights[RIGHT] ? LEFT : RIGHT;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++, target = 1 - target) {
            failures = improveTowards((byte) target, gains) ? 0 : failures + 1;
        }
        return this;
    }

    private boolean improveTowards(byte target, IndexedHeap gains) {
        byte source = (byte) (1 - target);
        for (int v = 0; v < graph.nodes; v++) {
            if (side[v] == SEPARATOR) {
                gains.add(v, gain(v, source));
            }
        }
        changes.clear();
        double bestCost = cost();
        int bestChanges = 0;
        for (int idle = 0; idle < PATIENCE && !gains.isEmpty(); idle++) {
            int v = gains.removeGreatest();
            if (weights[target] + level.nodeWeight[v] > HEAVIEST_SIDE * level.totalWeight) {
                break;
            }
            move(v, target, source, gains);
            if (cost() < bestCost) {
                bestCost = cost();
                bestChanges = changes.size();
                idle = 0;
            }
        }
        gains.clear();
        for (int k = changes.size() - 1; k >= bestChanges; k--) {
            change(changes.get(k) >>> 2, (byte) (changes.get(k) & 3));
        }
        return bestChanges > 0;
    }

    /** Returns how much lighter the separator gets if the node leaves it. */
    private int gain(int v, byte source) {
        int gain = level.nodeWeight[v];
        for (int arc = graph.start[v]; arc < graph.start[v + 1]; arc++) {
            gain -= side[graph.neighbour[arc]] == source ? level.nodeWeight[graph.neighbour[arc]] : 0;
        }
        return gain;
    }

    private void move(int v, byte target, byte source, IndexedHeap gains) {
        change(v, target);
        for (int arc = graph.start[v]; arc < graph.start[v + 1]; arc++) {
            int pulled = graph.neighbour[arc];
            if (side[pulled] == source) {
                change(pulled, SEPARATOR);
                for (int next = graph.start[pulled]; next < graph.start[pulled + 1]; next++) {
                    if (side[graph.neighbour[next]] == SEPARATOR) {
                        gains.raise(graph.neighbour[next], level.nodeWeight[pulled]);
                    }
                }
                gains.add(pulled, gain(pulled, source));
            }
        }
    }

    private void change(int v, byte to) {
        changes.add(4 * v + side[v]);
        weights[side[v]] -= level.nodeWeight[v];
        weights[to] += level.nodeWeight[v];
        side[v] = to;
    }
}
