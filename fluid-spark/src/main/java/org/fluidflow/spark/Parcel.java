package org.fluidflow.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.fluidflow.core.Dispatcher;
import org.jspecify.annotations.Nullable;

/** Work in Java's serial form, which any of Spark's serializers can carry. Each executor unpacks it once. */
final class Parcel implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;
    private transient Dispatcher.@Nullable Work work;

    Parcel(Dispatcher.Work work) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(packed)) {
            out.writeObject(work);
        } catch (IOException failure) {
            throw new IllegalArgumentException("the work cannot be serialized", failure);
        }
        bytes = packed.toByteArray();
    }

    synchronized Dispatcher.Work work() throws IOException, ClassNotFoundException {
        if (work == null) {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
                work = (Dispatcher.Work) in.readObject();
            }
        }
        return work;
    }
}
