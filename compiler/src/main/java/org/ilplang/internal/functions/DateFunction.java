package org.ilplang.internal.functions;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Set;
import org.ilplang.form.Rational;
import org.ilplang.internal.dates.DateFormatting;
import org.ilplang.internal.dates.DateOrder;
import org.ilplang.internal.dates.DateReadings;
import org.ilplang.internal.dates.DateValue;
import org.ilplang.internal.nodes.BuiltinCallNode;
import org.ilplang.internal.source.Fault;
import org.ilplang.internal.values.Arithmetic;
import org.ilplang.internal.values.DateArithmetic;
import org.ilplang.internal.values.ValueFormat;

/** The functions on dates and times. Each takes the text of a date in place of a date. */
enum DateFunction implements LibraryFunction {
    DATE(1, 6, "date(\"2026-03-01\"), date(\"1/3/2026\", \"dmy\") or date(2026, 3, 1)"),
    TIME(1, 3, "time(\"08:30\"), time(8, 30) or time(d)"),
    YEAR(1, 1, "year(d)"),
    MONTH(1, 1, "month(d)"),
    DAY(1, 1, "day(d)"),
    HOUR(1, 1, "hour(d)"),
    MINUTE(1, 1, "minute(d)"),
    SECOND(1, 1, "second(d)"),
    WEEKDAY(1, 1, "weekday(d)"),
    WEEK(1, 1, "week(d)"),
    MIDNIGHT(1, 1, "midnight(d)"),
    HOURS(1, 1, "d + hours(8)"),
    MINUTES(1, 1, "d + minutes(30)"),
    ADD_MONTHS(2, 2, "add_months(d, 3)"),
    FORMAT_DATE(2, 2, "format_date(d, \"%d.%m.%Y\")");

    private static final int MOST_HOURS = 9999;
    private static final int MOST_MONTHS = 120_000;
    /** A field of two characters becomes at most "September". */
    private static final int MOST_GROWTH = 5;

    @SuppressWarnings("ImmutableEnumChecker") // A record of numbers and a string.
    private final Signature signature;

    DateFunction(int least, int most, String usage) {
        signature = new Signature(least, most, usage);
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public Object apply(Arguments given) {
        return switch (this) {
            case DATE -> given.count() > 2 ? ofParts(given) : given.count() == 2 ? inOrder(given) : given.date(0);
            case TIME -> new DateValue(given.count() == 1 ? given.date(0).clock() : clock(given, 0, MOST_HOURS), true);
            case YEAR -> Rational.of(given.date(0).moment().getYear());
            case MONTH -> Rational.of(given.date(0).moment().getMonthValue());
            case DAY -> Rational.of(given.date(0).moment().getDayOfMonth());
            case HOUR -> Rational.of(given.date(0).clock() / DateValue.SECONDS_AN_HOUR);
            case MINUTE -> Rational.of(given.date(0).clock() % DateValue.SECONDS_AN_HOUR / DateValue.SECONDS_A_MINUTE);
            case SECOND -> Rational.of(given.date(0).clock() % DateValue.SECONDS_A_MINUTE);
            case WEEKDAY -> Rational.of(given.date(0).moment().getDayOfWeek().getValue());
            case WEEK -> Rational.of(given.date(0).moment().get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case MIDNIGHT -> DateValue.of(given.date(0).moment().truncatedTo(ChronoUnit.DAYS));
            case HOURS ->
                Arithmetic.multiply(given.number(0), Rational.of(DateValue.SECONDS_AN_HOUR, DateValue.SECONDS_A_DAY));
            case MINUTES ->
                Arithmetic.multiply(given.number(0), Rational.of(DateValue.SECONDS_A_MINUTE, DateValue.SECONDS_A_DAY));
            case ADD_MONTHS ->
                DateValue.of(given.date(0)
                        .moment()
                        .plusMonths(within(given, 1, "a number of months", -MOST_MONTHS, MOST_MONTHS)));
            case FORMAT_DATE -> format(given);
        };
    }

    private static DateValue inOrder(Arguments given) {
        if (!(given.get(1) instanceof String word)) {
            throw given.wrong(1, "an order such as \"dmy\"");
        }
        DateOrder order = DateOrder.named(word);
        DateValue date = DateArithmetic.readings(given.text(0), given.budget).under(Set.of(order));
        if (date == null) {
            throw new Fault(
                    ValueFormat.kind(given.get(0)) + " is not a date in the order \"" + order.word() + "\"",
                    DateReadings.EXAMPLES);
        }
        return date;
    }

    private static DateValue ofParts(Arguments given) {
        LocalDate first = LocalDate.of(within(given, 0, "a year", 1, 9999), within(given, 1, "a month", 1, 12), 1);
        LocalDate day = first.withDayOfMonth(within(given, 2, "a day", 1, first.lengthOfMonth()));
        return DateValue.of(day.atStartOfDay()).plusSeconds(clock(given, 3, 24));
    }

    /** Returns the seconds of the hour, the minute and the second that start at this argument. */
    private static long clock(Arguments given, int first, int mostHours) {
        return (long) within(given, first, "an hour", 0, mostHours) * DateValue.SECONDS_AN_HOUR
                + (long) within(given, first + 1, "a minute", 0, 59) * DateValue.SECONDS_A_MINUTE
                + within(given, first + 2, "a second", 0, 59);
    }

    /** Returns 0 for an argument that is left out. */
    private static int within(Arguments given, int index, String what, int low, int high) {
        if (index >= given.count()) {
            return 0;
        }
        long value = given.whole(index);
        if (value < low || value > high) {
            throw given.wrong(index, what + " from " + low + " to " + high);
        }
        return (int) value;
    }

    private static String format(Arguments given) {
        long longest = (long) MOST_GROWTH * given.text(1).length();
        BuiltinCallNode.requireLength(longest);
        given.budget.allocate(longest);
        return DateFormatting.format(given.date(0), given.text(1));
    }
}
