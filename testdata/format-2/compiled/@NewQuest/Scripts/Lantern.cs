public static class Lantern { public const int Range = 2; }
