package dev.riskset.engine.input;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.text.Domain;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.NumericType;

/** An MLlib vector column, or an array of numbers, as a numeric column per element. */
@Internal
public final class Features {
    private final Layout layout;
    private final Source vector;
    private final Source array;

    /** Asks the layout for the column that an option names. */
    public Features(Layout layout, String option, String column) {
        this.layout = layout;
        vector = layout.resolve(option, column);
        boolean isArray = vector.type() instanceof ArrayType list && list.elementType() instanceof NumericType;
        InputException.check(
                isArray || vector.type().equals(SQLDataTypes.VectorType()),
                vector.describe() + " is of type " + vector.type().simpleString()
                        + ", but must be a vector; list plain columns in covariates");
        array = layout.compute(
                option,
                column,
                isArray
                        ? vector.column().cast("array<double>")
                        : functions.when(
                                vector.column().isNotNull(),
                                org.apache.spark.ml.functions.vector_to_array(vector.column(), "float64")));
    }

    /** The elements' names as a VectorAssembler leaves them, or else {@code features_0} and so on. */
    public List<String> names() {
        Dataset<Row> frame = layout.frame(List.of(vector.column(), array.column()));
        AttributeGroup group = vector.type() instanceof ArrayType
                ? new AttributeGroup(vector.text())
                : AttributeGroup.fromStructField(frame.schema().apply(vector.alias()));
        int size = group.size() >= 0
                ? group.size()
                : frame.where(array.column().isNotNull()).select(functions.size(array.column())).takeAsList(1).stream()
                        .mapToInt(row -> row.getInt(0))
                        .sum();
        InputException.check(size > 0, vector.describe() + " holds no values; check the stage that makes it");
        return IntStream.range(0, size)
                .mapToObj(j -> group.attributes().isDefined()
                                && group.getAttr(j).name().isDefined()
                        ? group.getAttr(j).name().get()
                        : vector.text() + "_" + j)
                .toList();
    }

    /** The slots of so many elements. A vector of another size is an impossible row. */
    public int[] slots(int size) {
        Column excess = functions.when(
                array.column().isNotNull(), functions.size(array.column()).minus(size));
        layout.number(vector, excess, Domain.EXCESS, false);
        return IntStream.range(0, size)
                .map(j -> layout.number(vector, functions.get(array.column(), functions.lit(j)), Domain.FINITE, true))
                .toArray();
    }
}
