package io.trausim.e1.line;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** A line or a network as users write it: {@code scheme:target?key=value&key=value}. Every mistake is named. */
public final class Address {
    private final String scheme;
    private final String target;
    private final Map<String, String> options = new LinkedHashMap<>();
    private final Set<String> known = new TreeSet<>();

    public Address(String text) {
        int colon = text.indexOf(':');
        scheme = text.substring(0, Math.max(0, colon)).toLowerCase(Locale.ROOT);
        String rest = text.substring(colon + 1).replaceFirst("^//", "");
        int mark = rest.lastIndexOf('?');
        // A command may have a question mark of its own.
        boolean hasOptions =
                mark >= 0 && (!scheme.equals("pipe") || rest.substring(mark).matches("\\?[\\w-]+=\\S*"));
        target = hasOptions ? rest.substring(0, mark) : rest;
        if (hasOptions) {
            for (String option : rest.substring(mark + 1).split("&", -1)) {
                addOption(option);
            }
        }
    }

    private void addOption(String option) {
        if (option.isEmpty()) {
            return;
        }
        String[] sides = option.split("=", 2);
        String value = sides.length == 2 ? sides[1] : "true";
        if (options.put(sides[0].toLowerCase(Locale.ROOT), value) != null) {
            throw new IllegalArgumentException("the option '" + sides[0] + "' is given twice");
        }
    }

    public String scheme() {
        return scheme;
    }

    /** What follows the scheme, which must not be empty. */
    public String target(String form) {
        if (target.isEmpty()) {
            throw new IllegalArgumentException("write it as " + form);
        }
        return target;
    }

    public String text(String key, String fallback) {
        known.add(key);
        return options.getOrDefault(key, fallback);
    }

    public String required(String key, String form) {
        if (text(key, "").isEmpty()) {
            throw new IllegalArgumentException("add " + key + "=" + form);
        }
        return text(key, "");
    }

    /** One of some words, the first being the default. */
    public String choice(String key, String... choices) {
        String value = text(key, choices[0]).toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(value)) {
            throw new IllegalArgumentException(key + " is '" + value + "' but must be " + String.join(" or ", choices));
        }
        return value;
    }

    public boolean flag(String key) {
        return List.of("true", "on", "yes", "1")
                .contains(choice(key, "false", "true", "off", "on", "no", "yes", "0", "1"));
    }

    /** A whole number, which may be followed by its unit. */
    public int number(String key, String unit, int fallback, int min, int max) {
        String value = text(key, "" + fallback);
        String digits = value.endsWith(unit) ? value.substring(0, value.length() - unit.length()) : value;
        if (!digits.matches("\\d{1,9}") || Integer.parseInt(digits) < min || Integer.parseInt(digits) > max) {
            throw new IllegalArgumentException(
                    key + " is '" + value + "' but must be from " + min + unit + " to " + max + unit);
        }
        return Integer.parseInt(digits);
    }

    /** Refuses any option that nothing has asked for. */
    public void refuseUnknown() {
        for (String key : options.keySet()) {
            if (!known.contains(key)) {
                throw new IllegalArgumentException(
                        scheme + " has no option '" + key + "'; it has " + String.join(", ", known));
            }
        }
    }
}
