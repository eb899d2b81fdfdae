package org.ilplang.internal.functions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.ilplang.form.Rational;
import org.ilplang.internal.model.DrawSite;
import org.ilplang.internal.values.Footprint;
import org.ilplang.internal.values.SetAlgebra;
import org.ilplang.internal.values.SetValue;
import org.ilplang.internal.values.ValueFormat;

/** The functions that draw random numbers. Each call has a generator of its own, seeded by its {@link DrawSite}. */
public enum Distribution implements LibraryFunction {
    UNIFORM(2, 2, "uniform(low, high)"),
    RANDOM_INTEGER(2, 2, "random_integer(low, high)"),
    NORMAL(2, 2, "normal(mean, deviation)"),
    POISSON(1, 1, "poisson(mean)"),
    SAMPLE(2, 2, "sample(S, count)");

    private static final int STATE_WORDS = 16;
    /** A generator's state and tables. */
    private static final int DRAW_CHARGE = 1000;
    /** The library's samples are of type int. */
    private static final double LARGEST_POISSON_MEAN = 1e9;
    /** The library's sampler takes time in proportion to the mean, and inversion only to its square root. */
    private static final double LEAST_INVERTED_MEAN = 1000;

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers and a string.
    private final Signature signature;

    Distribution(int least, int most, String usage) {
        signature = new Signature(least, most, usage);
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public Object apply(Arguments given) {
        given.budget.charge(DRAW_CHARGE);
        RandomGenerator random = generator(given.randomKey());
        return switch (this) {
            case UNIFORM -> uniform(given, random);
            case RANDOM_INTEGER -> integer(given, random);
            case NORMAL -> normal(given, random);
            case POISSON -> poisson(given, random);
            case SAMPLE -> sample(given, random);
        };
    }

    /** The whole state is filled, as the first numbers from a shorter seed would be alike for keys that are. */
    private static RandomGenerator generator(long key) {
        int[] state = new int[STATE_WORDS];
        Arrays.setAll(state, word -> (int) DrawSite.mix(key, word));
        return new Well512a(state);
    }

    private static void requireInterval(Arguments given) {
        if (given.real(0) > given.real(1)) {
            throw given.wrong(1, "an upper end of at least " + ValueFormat.number(given.get(0)));
        }
    }

    private static Object uniform(Arguments given, RandomGenerator random) {
        requireInterval(given);
        return Statistic.result(given.real(0) + random.nextDouble() * (given.real(1) - given.real(0)));
    }

    private static Object integer(Arguments given, RandomGenerator random) {
        long low = given.whole(0);
        long high = given.whole(1);
        requireInterval(given);
        return Rational.of(low == high ? low : low + new RandomDataGenerator(random).nextLong(0, high - low));
    }

    private static Object normal(Arguments given, RandomGenerator random) {
        if (given.real(1) < 0) {
            throw given.wrong(1, "a standard deviation of at least 0");
        }
        return Statistic.result(given.real(0) + given.real(1) * random.nextGaussian());
    }

    private static Object poisson(Arguments given, RandomGenerator random) {
        double mean = given.real(0);
        if (mean < 0 || mean > LARGEST_POISSON_MEAN) {
            throw given.wrong(0, "a mean from 0 to 1e9");
        }
        if (mean == 0) {
            return Rational.ZERO;
        }
        PoissonDistribution poisson = new PoissonDistribution(
                random, mean, PoissonDistribution.DEFAULT_EPSILON, PoissonDistribution.DEFAULT_MAX_ITERATIONS);
        given.budget.charge((long) (DRAW_CHARGE * Math.sqrt(mean)));
        return Rational.of(
                mean < LEAST_INVERTED_MEAN
                        ? poisson.sample()
                        : poisson.inverseCumulativeProbability(random.nextDouble()));
    }

    /** Makes the first swaps of a Fisher-Yates shuffle, and stores only those, so a small sample of a large set is quick. */
    private static SetValue sample(Arguments given, RandomGenerator random) {
        SetValue set = given.set(0);
        long count = given.whole(1);
        if (count < 0 || count > set.size()) {
            throw given.wrong(1, "a count from 0 to " + set.size(), "a sample takes each member at most once");
        }
        given.budget.memory.reserve(2L * Footprint.OBJECT * count);
        Map<Integer, Integer> swapped = new HashMap<>();
        int[] chosen = new int[(int) count];
        for (int k = 0; k < chosen.length; k++) {
            given.budget.step();
            int other = k + random.nextInt(set.size() - k);
            chosen[k] = swapped.getOrDefault(other, other);
            swapped.put(other, swapped.getOrDefault(k, k));
        }
        return SetAlgebra.members(set, chosen, given.budget);
    }
}
