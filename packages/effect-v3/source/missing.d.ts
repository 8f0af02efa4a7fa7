// What the compiler gets for a module that only Effect 4 has. It would otherwise go on to find that one.
export declare const notInEffect3: never
