package io.trausim.analyzer.time;

import java.util.List;
import java.util.function.Predicate;

/** Looks things up in lists that are in the order of time. */
public final class Search {
    private Search() {}

    /** The index of the first item that meets a condition which all later ones meet too; the size if none does. */
    public static <T> int firstWhere(List<T> items, Predicate<T> condition) {
        int low = 0;
        int high = items.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (condition.test(items.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
