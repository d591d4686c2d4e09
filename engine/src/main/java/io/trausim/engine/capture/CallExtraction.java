package io.trausim.engine.capture;

import static java.util.Objects.requireNonNull;

import io.trausim.analyzer.speech.SpeechTally;
import io.trausim.data.DataFormat;
import io.trausim.engine.data.DataOutput;
import io.trausim.engine.io.UsageException;
import io.trausim.engine.speech.SpeechOutput;
import io.trausim.frame.FrameFields;
import io.trausim.link.FrameListener;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.SpeechOutlet;
import io.trausim.speech.file.SpeechFormat;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the speech or the data of one direction of a channel, as the file's format asks. A .hex file can hold either.
 */
public final class CallExtraction implements FrameListener {
    private final @Nullable SpeechOutput speech;
    private final @Nullable SpeechOutlet outlet;
    private final @Nullable DataOutput data;
    private long speechFrames;
    private long dataFrames;
    private boolean writesData;

    /** Creates an extraction of speech in a format. If the format is null, it extracts data. */
    public CallExtraction(@Nullable SpeechFormat format, OutputStream out) {
        speech = format == null ? null : new SpeechOutput(format, out);
        outlet = speech == null ? null : new SpeechOutlet(speech);
        data = format == null || format == SpeechFormat.HEX ? new DataOutput(out, format != null) : null;
        writesData = format == null;
    }

    @Override
    public void onFrame(ReceivedFrame received) {
        FrameFields fields = received.fields();
        boolean isData = DataFormat.of(fields) != null;
        if (!fields.isDamaged()) {
            countSoundFrame(fields, isData);
        }
        if (writesData && isData) {
            requireNonNull(data).accept(received);
        } else if (!writesData) {
            requireNonNull(outlet).accept(received);
        }
    }

    /** A file that can hold either gets data if a frame of data comes before any speech has been written. */
    private void countSoundFrame(FrameFields fields, boolean isData) {
        if (isData) {
            dataFrames++;
            boolean hasWrittenSpeech = speech != null && !speech.isEmpty();
            if (data != null && !hasWrittenSpeech) {
                writesData = true;
            }
        }
        if (fields.type().codec() != null && SpeechTally.hasContent(fields.speech())) {
            speechFrames++;
        }
    }

    /** Ends the file and says what is in it, or refuses if the call has nothing of that kind. */
    public String finish() throws IOException {
        if (writesData && dataFrames == 0) {
            throw new UsageException("this is no data call; for its speech name a file such as call.wav or call.hex");
        }
        if (!writesData && speechFrames == 0 && dataFrames > 0) {
            throw new UsageException("this is a data call, with no speech; for its data name a .txt file");
        }
        if (writesData) {
            return requireNonNull(data).finish()
                    + (speechFrames == 0 ? "" : ", without " + speechFrames + " frames of speech,");
        }
        requireNonNull(speech).finish();
        return speech.summary()
                + (dataFrames == 0
                        ? ""
                        : ", with gaps for " + dataFrames + " frames of data that a .txt file would get,");
    }
}
