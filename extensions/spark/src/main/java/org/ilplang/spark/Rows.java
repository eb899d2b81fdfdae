package org.ilplang.spark;

import java.util.ArrayList;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.ilplang.ScenarioResult;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Converts between Spark's rows and a sweep's scenarios and results. */
final class Rows {
    private Rows() {}

    /** Takes the name as it is, dots and all. */
    static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    /** A cell that is null stays null. */
    static List<Object> cells(Row row) {
        List<Object> cells = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            cells.add(plain(row.get(i)));
        }
        return cells;
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof Row struct) {
            return cells(struct);
        }
        if (value instanceof scala.collection.Seq<?> array) {
            return CollectionConverters.asJava(array).stream().map(Rows::plain).toList();
        }
        if (value instanceof scala.collection.Map<?, ?> map) {
            Map<Object, Object> entries = new LinkedHashMap<>();
            CollectionConverters.asJava(map).forEach((key, entry) -> entries.put(plain(key), plain(entry)));
            return entries;
        }
        return value instanceof Date ? value.toString() : value;
    }

    /** A column of the scenarios that has the name of one of the outcome's gets an underscore. */
    static StructType resultSchema(List<StructField> kept) {
        StructType outcome = new StructType()
                .add("status", DataTypes.StringType, false)
                .add("objective", DataTypes.DoubleType)
                .add("gap", DataTypes.DoubleType)
                .add("seconds", DataTypes.DoubleType, false)
                .add("message", DataTypes.StringType, false)
                .add("values", DataTypes.createMapType(DataTypes.StringType, DataTypes.DoubleType), false)
                .add("texts", DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType), false);
        List<StructField> fields = new ArrayList<>();
        for (StructField field : kept) {
            boolean clashes = List.of(outcome.fieldNames()).contains(field.name());
            fields.add(DataTypes.createStructField(
                    field.name() + (clashes ? "_" : ""), field.dataType(), field.nullable()));
        }
        fields.addAll(List.of(outcome.fields()));
        return DataTypes.createStructType(fields);
    }

    static Row result(Row scenario, int keptColumns, ScenarioResult result) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < keptColumns; i++) {
            cells.add(scenario.get(i));
        }
        Map<String, Double> numbers = new LinkedHashMap<>();
        Map<String, String> texts = new LinkedHashMap<>();
        result.values().forEach((name, value) -> {
            if (value instanceof Double number) {
                numbers.put(name, number);
            } else {
                texts.put(name, value.toString());
            }
        });
        cells.add(result.status());
        cells.add(orNull(result.objective()));
        cells.add(orNull(result.gap()));
        cells.addAll(List.of(
                result.seconds(),
                result.message(),
                CollectionConverters.asScala(numbers),
                CollectionConverters.asScala(texts)));
        return RowFactory.create(cells.toArray());
    }

    private static @Nullable Double orNull(OptionalDouble number) {
        return number.isPresent() ? number.getAsDouble() : null;
    }
}
