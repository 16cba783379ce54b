package dev.riskset.engine.stage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskset.Internal;

/** A saved {@link Predictor}, not yet read. */
@Internal
public record StoredFit(JsonNode json) {
    static final ObjectMapper JSON = new ObjectMapper();

    /** As the record that it was stored from. */
    public <T> T as(Class<T> type) {
        return JSON.convertValue(json, type);
    }
}
