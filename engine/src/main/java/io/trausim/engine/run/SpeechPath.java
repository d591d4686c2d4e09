package io.trausim.engine.run;

import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.speech.AirComparison;
import io.trausim.analyzer.speech.SpeechComparison;
import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.codec.FrameClass;
import io.trausim.codec.Mode;
import io.trausim.codec.SpeechFrame;
import io.trausim.codec.SpeechSink;
import io.trausim.codec.SpeechSource;
import io.trausim.engine.scenario.ChannelPlan;
import io.trausim.engine.setting.Role;
import io.trausim.engine.setting.Setting;
import io.trausim.engine.setting.Settings;
import io.trausim.frame.Direction;
import io.trausim.speech.source.Clip;
import io.trausim.speech.source.ClipWindow;
import io.trausim.speech.source.TestSpeech;
import io.trausim.trau.network.Gateway;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The speech of one direction of a call: where it comes from, where it goes, and the check between the two. */
final class SpeechPath implements SpeechSource {

    private final @Nullable Clip clip;
    private SpeechSource source;
    private SpeechSink heard;
    private boolean bridgedCoded;
    private final @Nullable SpeechComparison comparison;
    private final AirComparison air = new AirComparison();

    /** The direction, if our own radio model lies on its way. */
    private final @Nullable Direction overAir;

    private final SpeechSink received;
    private final @Nullable SpeechTally tally;
    private final ClipWindow window;
    private long starvedFrames;
    private boolean wasStarved;

    SpeechPath(RunLine.Context context, ChannelPlan plan, Direction direction) throws IOException {
        Settings options = plan.options();
        Setting<Path> in = direction == Direction.UPLINK ? Setting.UPLINK_IN : Setting.DOWNLINK_IN;
        Setting<Path> out = direction == Direction.UPLINK ? Setting.UPLINK_OUT : Setting.DOWNLINK_OUT;
        // The files of a call that starts with data hold data, and belong to its DataPath.
        boolean ownsFiles = plan.dataRate() == null;
        clip = ownsFiles && options.has(in) ? context.speechFiles().load(in, plan) : null;
        source = clip == null ? new TestSpeech(context.key(plan.channel(), direction)) : clip.play();
        boolean receives = context.role().sends(direction.opposite());
        SpeechTally counts = new SpeechTally(
                context.speechFaults().listenerFor(new Place(context.line(), plan.channel(), direction)));
        tally = receives ? counts : null;
        comparison = context.role() == Role.BOTH ? new SpeechComparison(context.longestTransitFrames(), counts) : null;
        // With --mgcp, what our BTS hears is its own speech.
        boolean isEchoed = context.role() == Role.BTS && options.has(Setting.MGCP);
        SpeechSink check = comparison == null
                ? new TestBitsCheck(context.key(plan.channel(), isEchoed ? Direction.UPLINK : direction), counts)
                : comparison::onReceived;
        overAir = context.role() == Role.TRAU ? null : direction;
        received = overAir == Direction.DOWNLINK ? check.and(air::onSent) : check;
        SpeechSink output = ownsFiles && options.has(out) && receives
                ? context.speechFiles().create(out, plan, context.nameIfShared(plan, out))
                : frame -> {};
        window = new ClipWindow(clip, output);
        heard = overAir == Direction.DOWNLINK ? window.and(air::onReceived) : window;
    }

    @Override
    public void next(Mode mode, boolean dtx, SpeechFrame frame) {
        if (starvedFrames > 0) {
            starvedFrames--;
            frame.reset(mode, FrameClass.NO_DATA);
        } else {
            source.next(mode, dtx, frame);
        }
        if (overAir == Direction.UPLINK) {
            air.onSent(frame);
        }
    }

    @Override
    public void shift(int ticks) {
        source.shift(ticks);
    }

    @Override
    public void synchronise(int nsyncFrames) {
        source.synchronise(nsyncFrames);
    }

    /** Takes the speech from the network in place of test speech. */
    void takeFrom(Gateway gateway) {
        source = gateway;
        bridgedCoded = !gateway.transcodes();
    }

    void alsoSendTo(SpeechSink sink) {
        heard = heard.and(sink);
    }

    void starve(long frames) {
        starvedFrames = frames;
        wasStarved = true;
    }

    Optional<TestSpeech> testSpeech() {
        return source instanceof TestSpeech speech ? Optional.of(speech) : Optional.empty();
    }

    /** Sees what the sending end puts on the line, and when it is due at the other. */
    void onSent(SpeechFrame frame, long dueTick) {
        if (overAir == Direction.UPLINK) {
            air.onReceived(frame);
        }
        if (comparison != null) {
            comparison.onSent(frame, dueTick);
        }
    }

    /** Says that a frame which started at a tick is about to reach the receiving end. */
    void onArrival(long tick) {
        if (tally != null) {
            tally.setTick(tick);
        }
    }

    /** Says that the call has been released or has changed to data, and whatever was on the air has gone with it. */
    void onRelease() {
        air.reset();
    }

    /** The speech frames that went into our own radio model and came out marked as bad. */
    long lostOnAir() {
        return air.lost();
    }

    /** Sees what the receiving end takes from the line. */
    SpeechSink received() {
        return received;
    }

    /** Takes what is finally heard. */
    SpeechSink heard() {
        return frame -> heard.accept(frame);
    }

    /** How the speech fared, if it is received here. */
    @Nullable
    SpeechTally tally() {
        return tally;
    }

    /**
     * Whether a coded file, the network or a gap in the source decides the modes and pauses, whatever the simulator
     * wants.
     */
    boolean dictatesFrames() {
        return wasStarved || bridgedCoded || (clip != null && clip.isCoded());
    }

    /** Whether its file, if it has one, has been heard to the end. */
    boolean isDone() {
        return clip == null || window.isClosed();
    }
}
