package velour.app.jobs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.LRUMap;
import com.fasterxml.jackson.databind.util.LookupCache;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import velour.support.VelourException;

/** Payloads as they are stored. A component that a record has since lost is ignored, and one that it has gained is null. */
final class PayloadJson {
    private final ObjectMapper mapper;

    PayloadJson() {
        // Jackson's shared cache would keep a module's classes after its application has closed.
        LookupCache<Object, JavaType> types = new LRUMap<>(16, 200);
        mapper = new ObjectMapper()
                .setTypeFactory(TypeFactory.defaultInstance().withCache(types))
                .registerModules(new JavaTimeModule(), new Jdk8Module())
                .disable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, SerializationFeature.FAIL_ON_EMPTY_BEANS);
    }

    /** Refuses now what could not be read when the job runs. */
    String write(Object payload) {
        try {
            String json = mapper.writeValueAsString(payload);
            mapper.readValue(json, payload.getClass());
            return json;
        } catch (JsonProcessingException e) {
            throw new VelourException(
                    "A " + payload.getClass().getName() + " cannot be a job's payload: " + e.getOriginalMessage()
                            + "\n  Use a record of text, numbers, times, lists, maps and other such records.",
                    e);
        }
    }

    Object read(String json, Class<?> type) throws JsonProcessingException {
        return mapper.readValue(json, type);
    }
}
