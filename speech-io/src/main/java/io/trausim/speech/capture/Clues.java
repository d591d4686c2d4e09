package io.trausim.speech.capture;

import io.trausim.codec.Codec;
import io.trausim.speech.iuup.RfciTable;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a stream beside its packets.
 *
 * @param codec the one that the user has named, or null
 * @param media its session descriptions, the likeliest first
 * @param tables the IuUP initialisations of both directions, by the time at which they came
 */
record Clues(@Nullable Codec codec, List<Sdp.Media> media, NavigableMap<Long, RfciTable> tables) {
    /** What a session description calls a payload type, or empty. */
    String nameOf(int payloadType) {
        return media.stream()
                .map(each -> each.names.get(payloadType))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
    }

    /** The option by which that description gives a payload type a layout that is not read here, or empty. */
    String layoutOptionOf(int payloadType) {
        return media.stream()
                .filter(each -> each.names.containsKey(payloadType))
                .findFirst()
                .map(each -> each.layoutOptions.get(payloadType))
                .orElse("");
    }

    boolean isEncrypted() {
        return !media.isEmpty() && media.get(0).encrypted;
    }
}
