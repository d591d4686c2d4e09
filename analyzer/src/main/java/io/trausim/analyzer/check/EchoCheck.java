package io.trausim.analyzer.check;

import io.trausim.analyzer.finding.Rule;
import io.trausim.analyzer.stream.FrameStream;
import io.trausim.codec.FillFrames;
import io.trausim.frame.Control;
import io.trausim.frame.Frame;
import io.trausim.frame.FrameFields;
import io.trausim.frame.FrameType;
import io.trausim.link.ReceivedFrame;
import java.util.stream.IntStream;

/**
 * Finds a line that is looped back in the codecs whose type code is the same in both directions. An EFR uplink comes
 * back as a downlink with wrong spare bits, and an AMR downlink as an uplink with TFO enabled. An uplink of 14.4 kbit/s
 * comes back marked as idle, but with data.
 */
final class EchoCheck {
    private static final int REMEMBERED_FRAMES = 64;
    private static final int FRAMES_TO_PROVE = 25;

    private final int[] sentHashes = new int[REMEMBERED_FRAMES];
    private int next;
    private int suspectHash = 1;
    private int echoes;

    /** Nearly every frame is hashed, so this has no loop and no chain of multiplications. */
    private static int hashOf(Frame frame) {
        long[] words = frame.words();
        return Long.hashCode(9 * words[4] + 7 * words[3] + 5 * words[2] + 3 * words[1] + words[0]);
    }

    /** Takes a sound frame. */
    void onFrame(FrameStream stream, long tick, ReceivedFrame received) {
        FrameFields fields = received.fields();
        boolean efr = fields.type() == FrameType.EFR;
        boolean extended =
                fields.type() == FrameType.EXTENDED_DATA && !stream.span().isDataIdle();
        if (!efr
                && !extended
                && !(fields.type().isAdaptive() && fields.speech().frameClass().isSpeech())) {
            return;
        }
        boolean suspect = efr ? fields.spareZeros() > 0 : fields.get(extended ? Control.IDLE : Control.TFOE) == 1;
        if (stream.isUplink() == (efr || extended)) {
            sentHashes[next] = hashOf(received.frame());
            next = (next + 1) % REMEMBERED_FRAMES;
        } else if (suspect) {
            // With no delay, an echo may be seen just before its original, so each is looked for one frame later.
            int hash = suspectHash;
            suspectHash = hashOf(received.frame());
            echoes = IntStream.of(sentHashes).anyMatch(each -> each == hash)
                            && (extended || !FillFrames.isFill(fields.speech()))
                    ? echoes + 1
                    : 0;
            if (echoes == FRAMES_TO_PROVE) {
                stream.report(
                        Rule.WRONG_DIRECTION,
                        tick,
                        () -> "the frames repeat the other direction's bit for bit; the line is looped back");
            }
        }
    }
}
