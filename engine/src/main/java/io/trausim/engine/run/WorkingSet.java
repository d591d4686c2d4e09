package io.trausim.engine.run;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects that some work is going to need, so that they can be fetched into the cache before it starts.
 *
 * <p>A call's frame passes through about a hundred small objects, and thousands of calls do not fit the cache. The work
 * learns of each object from the one before, and so waits for memory a hundred times in a row. Read from a list, they
 * come many at a time. Java has no instruction to prefetch, so one word of each is read. Nothing is written to them,
 * and an object that the list lacks costs only time.
 */
final class WorkingSet {
    private static final String OWN_CLASSES = "io.trausim.";

    /** A longer array is a ring or a table, of which a frame needs little. */
    private static final int MOST_WORDS = 16;

    private static final ClassValue<List<Field>> REFERENCES = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Stream.<Class<?>>iterate(type, each -> each.getName().startsWith(OWN_CLASSES), Class::getSuperclass)
                    .flatMap(each -> Stream.of(each.getDeclaredFields()))
                    .filter(field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()
                            && field.trySetAccessible())
                    .toList();
        }
    };

    private final Object[] objects;
    private final long[][] bitStrings;

    /** What was read, which is kept only so that the compiler does not leave the reading out. */
    @SuppressWarnings("UnusedVariable")
    private long lastSum;

    /** Lists what can be reached from a root through our own classes and arrays, but not through the given ones. */
    WorkingSet(Object root, Set<Class<?>> boundary) {
        List<Object> found = new ArrayList<>(List.of(root));
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(root);
        for (int i = 0; i < found.size(); i++) {
            if (!boundary.contains(found.get(i).getClass())) {
                for (Object next : referencesOf(found.get(i))) {
                    if (next != null && !(next instanceof Enum) && seen.add(next)) {
                        found.add(next);
                    }
                }
            }
        }
        objects = found.stream().filter(each -> !(each instanceof long[])).toArray();
        bitStrings = found.stream()
                .filter(each -> each instanceof long[] words && words.length > 0 && words.length <= MOST_WORDS)
                .toArray(long[][]::new);
    }

    private static @Nullable Object[] referencesOf(Object owner) {
        if (owner instanceof Object[] elements) {
            return elements;
        }
        List<Field> fields = REFERENCES.get(owner.getClass());
        @Nullable Object[] references = new Object[fields.size()];
        try {
            for (int i = 0; i < references.length; i++) {
                references[i] = fields.get(i).get(owner);
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return references;
    }

    int size() {
        return objects.length + bitStrings.length;
    }

    void fetch() {
        long sum = 0;
        for (Object each : objects) {
            // Asking for its class reads the head of an object, whatever it is.
            sum += each instanceof WorkingSet ? 1 : 0;
        }
        for (long[] words : bitStrings) {
            sum += words[words.length - 1];
        }
        lastSum = sum;
    }
}
