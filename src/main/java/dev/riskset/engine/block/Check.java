package dev.riskset.engine.block;

import dev.riskset.Internal;
import dev.riskset.engine.Fn;
import java.io.Serializable;
import java.util.List;

/** Looks at a block's raw cells before any column is made from them, and adds no column itself. */
@FunctionalInterface
@Internal
public interface Check extends Serializable {
    void apply(List<Field> fields, Object[] cells, Rejections rejections);

    /** Rejects each row for which a field of text is not null. That text is the example. */
    static Check of(int field, Fn<String, Reason> reason, Fn<String, String> example) {
        return (fields, cells, rejections) -> {
            String[] texts = (String[]) cells[field];
            for (int i = 0; i < texts.length; i++) {
                String text = texts[i];
                if (text != null) {
                    rejections.reject(i, reason.apply(text), () -> example.apply(text));
                }
            }
        };
    }
}
