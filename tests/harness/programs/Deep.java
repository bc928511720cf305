/** Prints 0 from the bottom of a deep recursion. */
public class Deep {
    static int descend(long depth) {
        return depth == 0 ? 0 : descend(depth - 1) * 2;
    }

    public static void main(String[] arguments) {
        System.out.println(descend(500_000));
    }
}
