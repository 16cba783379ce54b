package dev.riskset.io;

import dev.riskset.engine.block.TextStyle;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Typed;
import dev.riskset.engine.option.ValueType;
import java.util.Map;
import java.util.Optional;

/** The options of a job that say how its files are read. */
public record ReadOptions(Optional<Format> format, Optional<String> delimiter, Map<String, String> types) {
    /** The formats that can be read. */
    public enum Format {
        CSV,
        PARQUET,
        ORC,
        JSON
    }

    /** What {@code types} can declare a text file's column to be. */
    enum ColumnType {
        TEXT,
        NUMBER,
        DATE,
        BOOLEAN
    }

    public static final Option<Format> INPUT_FORMAT = Option.of(
            "input-format", ValueType.choice(Format.class), "default: told from the file's name and first bytes");
    public static final Option<String> DELIMITER =
            Option.of("delimiter", ValueType.TEXT, "separator of a text file; default: told from its header");
    public static final Option<Map<String, String>> TYPES = Option.of(
            "types",
            ValueType.MAP,
            "a text file's columns as text, number, date or boolean; default: told from the first rows");

    /** Everything is detected. */
    public static final ReadOptions DETECT = new ReadOptions(Optional.empty(), Optional.empty(), Map.of());

    /** For an input beside the main one, whose format and delimiter may well differ. */
    public ReadOptions forSecondInput() {
        return new ReadOptions(Optional.empty(), Optional.empty(), types);
    }

    /** The style declared for a column, if any. */
    Optional<TextStyle> declared(String column) {
        return types.entrySet().stream()
                .filter(type -> type.getKey().equalsIgnoreCase(column))
                .findFirst()
                .map(type -> Option.of("types", ValueType.choice(ColumnType.class), "")
                        .parse(Typed.of(type.getValue())))
                .map(type -> new TextStyle(TextStyle.Kind.valueOf(type.name())));
    }
}
