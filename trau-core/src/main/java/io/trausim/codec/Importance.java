package io.trausim.codec;

import static java.util.Objects.requireNonNull;

import io.trausim.bits.BitMapping;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;

/** The order of AMR and AMR-WB speech bits by importance, in which files and packets carry them. EFR uses 12.2's. */
public final class Importance {
    private static final Map<Mode, int[]> TABLES = load();
    private static final BitMapping[] MAPPINGS = new BitMapping[Mode.values().length];

    static {
        for (Map.Entry<Mode, int[]> table : TABLES.entrySet()) {
            MAPPINGS[table.getKey().ordinal()] = new BitMapping(table.getValue());
        }
    }

    private Importance() {}

    /** The index among the s-bits of bit d({@code rank}). FR and HR have no table here and keep their own order. */
    public static int speechBit(Mode mode, int rank) {
        int[] table = TABLES.get(mode == Mode.EFR ? Mode.AMR_12_2 : mode);
        return table == null ? rank : table[rank];
    }

    /** Gathers d-bits from s-bits. */
    static BitMapping mapping(Mode mode) {
        return MAPPINGS[mode.ordinal()];
    }

    private static Map<Mode, int[]> load() {
        Map<Mode, int[]> tables = new EnumMap<>(Mode.class);
        try (InputStream in = requireNonNull(Importance.class.getResourceAsStream("importance.txt"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.US_ASCII);
            for (Mode mode : Mode.values()) {
                if (mode.codec().isAdaptive()) {
                    int start = text.indexOf("\n" + mode + " ") + 1;
                    String[] words =
                            text.substring(start, text.indexOf('\n', start)).split(" ", -1);
                    int[] table = new int[mode.bitCount()];
                    for (int i = 0; i < table.length; i++) {
                        table[i] = Integer.parseInt(words[i + 1]);
                    }
                    tables.put(mode, table);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return tables;
    }
}
