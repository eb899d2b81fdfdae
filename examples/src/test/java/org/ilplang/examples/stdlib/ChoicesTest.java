package org.ilplang.examples.stdlib;

import static org.ilplang.examples.stdlib.Enumeration.at;
import static org.ilplang.examples.stdlib.Enumeration.flag;
import static org.ilplang.examples.stdlib.Enumeration.set;
import static org.ilplang.examples.stdlib.Enumeration.sum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Assignment and packing. */
class ChoicesTest {
    private static final int[][] PAIRS = {{1, 1}, {1, 2}, {2, 1}, {2, 2}, {2, 3}, {3, 2}, {3, 3}};

    private static boolean eachTaskIsDone(int[] p) {
        return IntStream.rangeClosed(1, 3).allMatch(task -> at(PAIRS, 0, task, p) == 1);
    }

    @Test
    void assignment() {
        Enumeration all = Enumeration.of("import std.assignment; use u = assignment(1..3, %s);", set(PAIRS))
                .overPairs("u.assign", PAIRS);
        all.allows(p ->
                eachTaskIsDone(p) && IntStream.rangeClosed(1, 3).allMatch(agent -> at(PAIRS, 1, agent, p) <= 1));
        all.hasTightRelaxation();
    }

    @Test
    void generalizedAssignment() {
        int[] size = {3, 2, 2, 4, 9, 2, 0};
        int[] capacity = {5, 6, 4};
        Enumeration.of(
                        "import std.assignment; param size[%s] = %s; use u = generalized_assignment(1..3, size, %s);",
                        set(PAIRS), size, capacity)
                .overPairs("u.assign", PAIRS)
                .gives(
                        "u.load[2]",
                        p -> eachTaskIsDone(p)
                                && IntStream.rangeClosed(1, 3)
                                        .allMatch(agent -> at(PAIRS, 1, agent, times(p, size)) <= capacity[agent - 1]),
                        p -> at(PAIRS, 1, 2, times(p, size)));
    }

    private static int[] times(int[] a, int[] b) {
        return IntStream.range(0, a.length).map(k -> a[k] * b[k]).toArray();
    }

    @Test
    void matching() {
        int[][] edges = {{1, 2}, {2, 3}, {3, 1}, {3, 4}, {5, 4}, {2, 1}};
        Enumeration.of("import std.assignment; use u = matching(%s);", set(edges))
                .overPairs("u.pair", edges)
                .gives(
                        "u.matched[3]",
                        p -> IntStream.rangeClosed(1, 5).allMatch(m -> at(edges, 0, m, p) + at(edges, 1, m, p) <= 1),
                        p -> p[1] + p[2] + p[3]);
    }

    @Test
    void knapsack() {
        int[] size = {4, 0, 7, 11, 3, 6};
        Enumeration.of("import std.packing; use u = knapsack(%s, 10);", size)
                .overEach("u.take", size.length, 0, 1)
                .gives("u.load", p -> sum(times(p, size)) <= 10, p -> sum(times(p, size)));
    }

    @Test
    void binPackingHasOneSolutionForEachPacking() {
        for (int[] size : new int[][] {{4, 6, 3, 5}, {5, 5, 0, 10}, {2, 2, 2, 2}}) {
            Enumeration.of("import std.packing; use u = bin_packing(%s, 10);", size)
                    .over("u.bin[1]", 1, 2)
                    .over("u.bin[2]", 1, 3)
                    .over("u.bin[3]", 1, 3)
                    .over("u.bin[4]", 1, 4)
                    .gives(
                            "u.bins",
                            p -> IntStream.range(0, 4).allMatch(item -> {
                                int[] together = IntStream.range(0, 4)
                                        .filter(other -> p[other] == p[item])
                                        .toArray();
                                return together[0] + 1 == p[item]
                                        && Arrays.stream(together)
                                                        .map(k -> size[k])
                                                        .sum()
                                                <= 10;
                            }),
                            p -> (int) Arrays.stream(p).distinct().count());
        }
    }

    @Test
    void choicesOfSets() {
        int[][] covers = {{1, 1}, {1, 2}, {2, 2}, {2, 3}, {3, 3}, {4, 1}, {4, 4}, {5, 4}};
        for (String block : List.of("set_cover", "set_partition", "set_packing")) {
            int least = flag(!block.equals("set_packing"));
            int most = block.equals("set_cover") ? 5 : 1;
            Enumeration.of("import std.packing; use u = %s(1..4, %s);", block, set(covers))
                    .overEach("u.take", 5, 0, 1)
                    .allows(p -> IntStream.rangeClosed(1, 4)
                            .map(element -> Arrays.stream(covers)
                                    .filter(pair -> pair[1] == element)
                                    .mapToInt(pair -> p[pair[0] - 1])
                                    .sum())
                            .allMatch(times -> least <= times && times <= most));
        }
    }
}
