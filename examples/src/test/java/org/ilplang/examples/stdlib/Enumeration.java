package org.ilplang.examples.stdlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ilplang.Engine;
import org.ilplang.Result;
import org.ilplang.Session;
import org.ilplang.form.Status;

/**
 * Holds a model's inputs at each point of a grid in turn, and compares it with plain Java: whether the point is allowed,
 * and the least and the most that an output can then be. The inputs are held by rows, so the bounds stay as declared.
 */
final class Enumeration {
    static final Engine ENGINE = Engine.create();
    private static final double TOLERANCE = 1e-5;

    private final String model;
    private final List<String> inputs = new ArrayList<>();
    private final List<int[]> values = new ArrayList<>();

    private Enumeration(String model) {
        this.model = model;
    }

    /** Takes a model with a {@code %s} for each datum. An array becomes a list. */
    static Enumeration of(String model, Object... data) {
        return new Enumeration(String.format(
                model,
                Arrays.stream(data)
                        .map(datum -> datum instanceof int[] list
                                ? Arrays.toString(list)
                                : datum instanceof int[][] rows ? Arrays.deepToString(rows) : datum)
                        .toArray()));
    }

    /** Adds an input. A point has the inputs in the order in which they were added. */
    Enumeration over(String input, int low, int high) {
        return over(input, IntStream.rangeClosed(low, high).toArray());
    }

    Enumeration over(String input, int[] taken) {
        inputs.add(input);
        values.add(taken);
        return this;
    }

    /** Adds the inputs {@code name[1]} to {@code name[count]}. */
    Enumeration overEach(String name, int count, int low, int high) {
        for (int k = 1; k <= count; k++) {
            over(name + "[" + k + "]", low, high);
        }
        return this;
    }

    /** Adds a binary input for each pair. */
    Enumeration overPairs(String name, int[][] pairs) {
        for (int[] pair : pairs) {
            over(name + Arrays.toString(pair), 0, 1);
        }
        return this;
    }

    void allows(Predicate<int[]> allowed) {
        gives("0", allowed, point -> 0);
    }

    void gives(String output, Predicate<int[]> allowed, ToDoubleFunction<int[]> value) {
        spans(output, allowed, point -> new double[] {value.applyAsDouble(point), value.applyAsDouble(point)});
    }

    void spans(String output, Predicate<int[]> allowed, Function<int[], double[]> range) {
        StringBuilder text = new StringBuilder(model);
        text.append("\nparam point[1..").append(inputs.size()).append("]; param sign;");
        for (int k = 0; k < inputs.size(); k++) {
            text.append("subject to %s == point[%s];".formatted(inputs.get(k), k + 1));
        }
        text.append("minimize signed: sign * (").append(output).append(");");
        Session session = ENGINE.compile(text.toString()).newSession();
        for (int[] point : grid(values)) {
            String place = model + " at " + inputs + " = " + Arrays.toString(point);
            Result least = session.bind("point", point).bind("sign", 1).solve();
            assertEquals(allowed.test(point) ? Status.OPTIMAL : Status.INFEASIBLE, least.status(), place);
            if (least.hasValues()) {
                double[] expected = range.apply(point);
                assertEquals(expected[0], least.objective(), TOLERANCE, place);
                assertEquals(expected[1], -session.bind("sign", -1).solve().objective(), TOLERANCE, place);
            }
        }
    }

    /** Checks that dropping integrality gains nothing, under objectives over the inputs drawn at random. */
    void hasTightRelaxation() {
        Random random = new Random(1);
        for (int trial = 0; trial < 15; trial++) {
            String objective = inputs.stream()
                    .map(input -> (random.nextInt(19) - 9) + " * (" + input + ")")
                    .collect(Collectors.joining(" + "));
            Session session =
                    ENGINE.compile(model + "\nminimize " + objective + ";").newSession();
            Result whole = session.solve();
            assertTrue(whole.hasValues(), model);
            session.evaluate("solve relaxation;");
            assertEquals(whole.objective(), session.result().orElseThrow().objective(), TOLERANCE, objective);
        }
    }

    private static List<int[]> grid(List<int[]> axes) {
        List<int[]> points = List.of(new int[0]);
        for (int[] axis : axes) {
            List<int[]> longer = new ArrayList<>();
            for (int[] point : points) {
                for (int value : axis) {
                    int[] next = Arrays.copyOf(point, point.length + 1);
                    next[point.length] = value;
                    longer.add(next);
                }
            }
            points = longer;
        }
        return points;
    }

    static int sum(int[] point) {
        return Arrays.stream(point).sum();
    }

    static int flag(boolean condition) {
        return condition ? 1 : 0;
    }

    /** Writes pairs as a set. */
    static String set(int[][] pairs) {
        return Arrays.stream(pairs)
                .map(pair -> "(" + pair[0] + ", " + pair[1] + ")")
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Adds up the point's entries over the pairs that have this member at one end: 0 for the first, 1 for the second. */
    static int at(int[][] pairs, int end, int member, int[] point) {
        return IntStream.range(0, pairs.length)
                .filter(k -> pairs[k][end] == member)
                .map(k -> point[k])
                .sum();
    }
}
