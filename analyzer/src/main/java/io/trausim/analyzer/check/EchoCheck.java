package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.ReceivedFrame;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds a line that is looped back in EFR, whose type code is the same in both directions. */
final class EchoCheck {
    private static final int REMEMBERED_FRAMES = 64;
    private static final int FRAMES_TO_PROVE = 25;

    private final int[] uplinkHashes = new int[REMEMBERED_FRAMES];
    private int next;
    private int echoes;

    /** Takes a sound frame. Only a downlink frame whose spare bits are wrong can be an uplink's own. */
    void onFrame(FrameStream frameStream, long tick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        if (fields.type() != FrameType.EFR) {
            return;
        }
        if (frameStream.isUplink()) {
            uplinkHashes[next] = Arrays.hashCode(received.frame().words());
            next = (next + 1) % REMEMBERED_FRAMES;
        } else if (fields.spareZeros() > 0) {
            int hash = Arrays.hashCode(received.frame().words());
            echoes = IntStream.of(uplinkHashes).anyMatch(each -> each == hash) ? echoes + 1 : 0;
            if (echoes == FRAMES_TO_PROVE) {
                frameStream.report(
                        Rule.WRONG_DIRECTION,
                        tick,
                        () -> "the downlink repeats the uplink bit for bit; the line is looped back");
            }
        }
    }
}
