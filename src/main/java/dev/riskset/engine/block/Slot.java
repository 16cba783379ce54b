package dev.riskset.engine.block;

import dev.riskset.Internal;
import java.io.Serializable;
import java.util.List;

/** Makes one of a block's numeric columns from the packer's fields. */
@Internal
public interface Slot extends Serializable {
    /** The column. Rows whose cells cannot be read are rejected. */
    double[] read(List<Field> fields, Object[] cells, Rejections rejections);

    /** Rejects the rows whose value is missing or out of range, once all columns are read. */
    default void check(List<Field> fields, double[] numbers, Rejections rejections) {}
}
