package org.ilplang.examples.stdlib;

import static org.ilplang.examples.stdlib.Enumeration.flag;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SchedulingTest {
    private static Enumeration jobs(String call, Object... data) {
        return Enumeration.of("import std.scheduling; var s[j in 1..3] in [j - 2, 4]; use u = " + call + ";", data)
                .over("s[1]", -1, 4)
                .over("s[2]", 0, 4)
                .over("s[3]", 1, 4);
    }

    @Test
    void noOverlap() {
        for (int[] time : new int[][] {{2, 1, 3}, {3, 1, 0}}) {
            jobs("no_overlap(s, %s)", time)
                    .gives(
                            "u.before[2, 1] + 2 u.before[1, 3] + 4 u.before[2, 2]",
                            p -> IntStream.range(0, 3)
                                    .allMatch(i -> IntStream.range(0, i)
                                            .allMatch(j -> p[i] + time[i] <= p[j] || p[j] + time[j] <= p[i])),
                            p -> flag(p[1] < p[0]) + 2 * flag(p[0] < p[2]));
        }
    }

    @Test
    void aMachineMayHaveNoJobs() {
        Enumeration.of(
                        "import std.scheduling; var x in [0, 1]; use u = no_overlap([], []); use v = cumulative([], [], [], 1);")
                .over("x", 0, 1)
                .allows(p -> true);
    }

    @Test
    void cumulative() {
        int[] need = {2, 3, 2};
        for (int[] time : new int[][] {{2, 1, 3}, {4, 0, 2}}) {
            for (int capacity : new int[] {2, 4, 5}) {
                jobs("cumulative(s, %s, %s, %s)", time, need, capacity)
                        .allows(p -> IntStream.range(-1, 9)
                                .allMatch(t -> IntStream.range(0, 3)
                                                .filter(j -> p[j] <= t && t < p[j] + time[j])
                                                .map(j -> need[j])
                                                .sum()
                                        <= capacity));
            }
        }
    }

    /** Returns for each period 1 at a start, -1 at a stop, and else 0. */
    private static int[] changes(int wasOn, int[] on) {
        return IntStream.range(0, on.length)
                .map(t -> on[t] - (t == 0 ? wasOn : on[t - 1]))
                .toArray();
    }

    @Test
    void switching() {
        for (int[] rule : new int[][] {{0, 1, 1}, {0, 3, 2}, {1, 2, 3}, {1, 9, 1}}) {
            Enumeration all = Enumeration.of(
                            "import std.scheduling; var on[1..6] binary; use u = switching(on, %s, %s, %s);",
                            rule[0], rule[1], rule[2])
                    .overEach("on", 6, 0, 1);
            all.gives(
                    "sum(t in 1..6) t * (u.starts[t] + 10 u.stops[t])",
                    p -> IntStream.range(0, 6)
                            .filter(t -> changes(rule[0], p)[t] != 0)
                            .allMatch(t -> IntStream.range(t, Math.min(6, t + rule[p[t] == 1 ? 1 : 2]))
                                    .allMatch(later -> p[later] == p[t])),
                    p -> IntStream.range(0, 6)
                            .filter(t -> changes(rule[0], p)[t] != 0)
                            .map(t -> (t + 1) * (p[t] == 1 ? 1 : 10))
                            .sum());
            all.overEach("u.starts", 6, 0, 1).hasTightRelaxation();
        }
    }
}
