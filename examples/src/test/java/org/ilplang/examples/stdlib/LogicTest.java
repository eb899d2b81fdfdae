package org.ilplang.examples.stdlib;

import static org.ilplang.examples.stdlib.Enumeration.flag;
import static org.ilplang.examples.stdlib.Enumeration.sum;

import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogicTest {
    private static Enumeration flags(String call, int count) {
        return Enumeration.of("import std.logic; var x[1..%s] binary; use u = %s;", count, call)
                .overEach("x", count, 0, 1);
    }

    @Test
    void allOfAndAnyOf() {
        for (int count : new int[] {0, 1, 3}) {
            flags("all_of(x)", count).gives("u.holds", p -> true, p -> flag(sum(p) == count));
            flags("any_of(x)", count).gives("u.holds", p -> true, p -> flag(sum(p) > 0));
        }
        flags("all_of([x[1], 1 - x[2], 1])", 2).gives("u.holds", p -> true, p -> p[0] * (1 - p[1]));
        flags("all_of(x)", 3).over("u.holds", 0, 1).hasTightRelaxation();
        flags("any_of(x)", 3).over("u.holds", 0, 1).hasTightRelaxation();
    }

    @Test
    void atLeast() {
        for (int k : new int[] {0, 1, 2, 4, 5, 7}) {
            flags("at_least(" + k + ", x)", 4).gives("u.holds", p -> true, p -> flag(sum(p) >= k));
        }
    }

    @Test
    void whether() {
        String model = "import std.logic; var x[1..2] integer in [-1, 2]; use u = whether(%s);";
        Enumeration.of(model, "x[1] + 2x[2] <= 1")
                .overEach("x", 2, -1, 2)
                .gives("u.holds", p -> true, p -> flag(p[0] + 2 * p[1] <= 1));
        Enumeration.of(model, "x[1] == x[2]")
                .overEach("x", 2, -1, 2)
                .gives("u.holds", p -> true, p -> flag(p[0] == p[1]));
        Enumeration.of(model, "x[1] in [0, 1] or x[2] >= 2")
                .overEach("x", 2, -1, 2)
                .gives("u.holds", p -> true, p -> flag(p[0] == 0 || p[0] == 1 || p[1] >= 2));
    }

    @Test
    void oneOfAndLookup() {
        Enumeration.of("import std.logic; var x; use u = one_of(x, {4, -1, 1.5});")
                .over("2x", -4, 9)
                .gives("u.is[1.5]", p -> Set.of(8, -2, 3).contains(p[0]), p -> flag(p[0] == 3));
        int[] table = {7, -2, 7, 0};
        Enumeration.of("import std.logic; var x; use u = lookup(x, %s);", table)
                .over("2x", 0, 10)
                .gives("u.entry", p -> p[0] % 2 == 0 && p[0] >= 2 && p[0] <= 8, p -> table[p[0] / 2 - 1]);
    }

    @Test
    void allDifferentOverNarrowAndWideRanges() {
        for (int high : new int[] {3, 100_000}) {
            Enumeration.of(
                            "import std.alldiff; var x[k in 1..3] integer in [k - 2, %s]; use u = all_different([x[1], x[2] + 1, x[3], 2]);",
                            high)
                    .over("x[1]", -1, 3)
                    .over("x[2]", 0, 3)
                    .over("x[3]", 1, 3)
                    .allows(p ->
                            IntStream.of(p[0], p[1] + 1, p[2], 2).distinct().count() == 4);
            Enumeration.of("import std.alldiff; var x[1..2] in [0.5, %s]; use u = all_different(x);", high)
                    .overEach("2x", 2, 1, 4)
                    .allows(p -> p[0] != p[1] && p[0] % 2 == 0 && p[1] % 2 == 0);
        }
        Enumeration.of("import std.alldiff; var x[1..2, 1..2] integer in [1, 5]; use u = all_different(x);")
                .overPairs("x", new int[][] {{1, 1}, {1, 2}, {2, 1}, {2, 2}})
                .hasTightRelaxation();
    }
}
