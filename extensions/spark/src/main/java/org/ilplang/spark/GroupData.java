package org.ilplang.spark;

import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.collect_set;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;

/** How a group's rows give a set or a parameter its value. */
public final class GroupData implements Serializable {
    private static final long serialVersionUID = 1L;

    final String name;

    private final String[] columns;
    private final boolean isSet;

    /** A key and its value, as {@code Session.bind} takes them. */
    record Entry(List<Object> key, Object value) {}

    private GroupData(String name, String[] columns, boolean isSet) {
        this.name = name;
        this.columns = columns;
        this.isSet = isSet;
    }

    /** Makes a set of the distinct values in these columns. They are sorted, as a Dataset's rows have no order. */
    public static GroupData set(String name, String column, String... moreColumns) {
        return new GroupData(
                name, Stream.concat(Stream.of(column), Stream.of(moreColumns)).toArray(String[]::new), true);
    }

    /** Makes a parameter of a column. With no key columns it is a scalar, on which the group's rows must agree. */
    public static GroupData parameter(String name, String valueColumn, String... keyColumns) {
        return new GroupData(
                name,
                Stream.concat(Stream.of(keyColumns), Stream.of(valueColumn)).toArray(String[]::new),
                false);
    }

    Column aggregate() {
        Column row = struct(Arrays.stream(columns).map(Rows::column).toArray(Column[]::new));
        return sort_array(isSet || columns.length == 1 ? collect_set(row) : collect_list(row));
    }

    /** Returns the value to bind. A row whose value is null gives none. */
    Object value(List<Row> rows) {
        List<List<Object>> filled = rows.stream()
                .filter(row -> isSet || !row.isNullAt(columns.length - 1))
                .map(Rows::cells)
                .toList();
        if (isSet) {
            return filled;
        }
        int keys = columns.length - 1;
        if (keys > 0) {
            return filled.stream()
                    .map(cells -> new Entry(cells.subList(0, keys), cells.get(keys)))
                    .toList();
        }
        if (filled.size() != 1) {
            throw new IllegalArgumentException(
                    "the group has " + filled.size() + " values for `" + name + "`, and needs one");
        }
        return filled.get(0).get(0);
    }
}
