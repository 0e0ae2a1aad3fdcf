package com.password4j;

/** Stands for the module's own version of a library that the core has since added. */
public final class Password {
    private Password() {}

    public static String backwards(String text) {
        return new StringBuilder(text).reverse().toString();
    }
}
