package io.trausim.analyzer.detail;

import io.trausim.codec.SpeechFrame;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.SpeechOutlet;
import java.util.ArrayList;
import java.util.List;

/** The speech at the start of one direction of a call, one frame for every 20 ms. */
public final class KeptSpeech {
    /** One direction of a call keeps at most two minutes. */
    private static final int MOST_FRAMES = 6000;

    private final Details details;
    private final List<SpeechFrame> frames = new ArrayList<>();
    private final SpeechOutlet outlet = new SpeechOutlet(this::keep);
    private boolean cut;

    public KeptSpeech(Details details) {
        this.details = details;
    }

    public void accept(ReceivedFrame received) {
        if (!cut) {
            outlet.accept(received);
        }
    }

    private void keep(SpeechFrame frame) {
        if (cut || frames.size() == MOST_FRAMES || !details.takeRoomForSpeechFrame()) {
            cut = true;
        } else {
            frames.add(new SpeechFrame().copyFrom(frame));
        }
    }

    /** Discards the speech if room is getting short. This is for a call that has ended with no finding. */
    public void discardIfRoomIsShort() {
        if (details.reclaimSpeech(frames.size())) {
            frames.clear();
            cut = true;
        }
    }

    public List<SpeechFrame> frames() {
        return frames;
    }

    /** Whether the call had more than was kept. */
    public boolean isCut() {
        return cut;
    }
}
