package io.trausim.speech.audio;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.List;

/** A codec library of the system, loaded when it is first needed. */
enum CodecLibrary {
    AMR("opencore-amrnb", 0, "libopencore-amrnb0"),
    WB_DECODER("opencore-amrwb", 0, "libopencore-amrwb0"),
    WB_ENCODER("vo-amrwbenc", 0, "libvo-amrwbenc0"),
    GSM("gsm", 1, "libgsm1");

    private static final Cleaner CLEANER = Cleaner.create();

    private final String name;
    private final int version;
    private final String debianPackage;

    CodecLibrary(String name, int version, String debianPackage) {
        this.name = name;
        this.version = version;
        this.debianPackage = debianPackage;
    }

    /** A codec's state in native memory, with the one function that works on it. */
    static final class State {
        private final Pointer pointer;
        private final Function function;

        private State(Pointer pointer, Function function) {
            this.pointer = pointer;
            this.function = function;
        }

        /** Calls the function with the state before the arguments. */
        void call(Object... arguments) {
            Object[] all = new Object[arguments.length + 1];
            all[0] = pointer;
            System.arraycopy(arguments, 0, all, 1, arguments.length);
            try {
                function.invokeVoid(all);
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }

    /** Creates a state, which is freed once it is no longer used. */
    State open(String create, String work, String destroy, Object... arguments) throws IOException {
        NativeLibrary library = load(name, version, debianPackage);
        Pointer pointer = library.getFunction(create).invokePointer(arguments);
        State state = new State(pointer, library.getFunction(work));
        CLEANER.register(state, () -> library.getFunction(destroy).invokeVoid(new Object[] {pointer}));
        return state;
    }

    static NativeLibrary load(String name, int version, String debianPackage) throws IOException {
        LinkageError failure = null;
        for (String file : fileNames(Platform.getOSType(), name, version)) {
            try {
                return NativeLibrary.getInstance(file);
            } catch (LinkageError e) {
                failure = e;
            }
        }
        throw new IOException(
                "audio in this codec needs the library lib" + name + "; "
                        + advice(Platform.getOSType(), name, version, debianPackage),
                failure);
    }

    /** What a system may call a library, the likeliest first. JNA adds the usual prefix and suffix to a bare name. */
    static List<String> fileNames(int osType, String name, int version) {
        return switch (osType) {
            case Platform.WINDOWS -> List.of("lib" + name + "-" + version, "lib" + name, name);
            case Platform.MAC -> List.of(name, "/opt/homebrew/lib/lib" + name + ".dylib");
            default -> List.of("lib" + name + ".so." + version, name);
        };
    }

    static String advice(int osType, String name, int version, String debianPackage) {
        String project = name.startsWith("opencore") ? "opencore-amr" : name;
        return switch (osType) {
            case Platform.WINDOWS ->
                "put " + (name.equals("gsm") ? "libgsm" : "lib" + name + "-" + version) + ".dll, from MSYS2's package "
                        + project + ", in a folder on the PATH";
            case Platform.MAC -> "install " + project + " with Homebrew or MacPorts";
            default -> "install the package " + debianPackage + ", as Debian and Ubuntu call it";
        };
    }
}
