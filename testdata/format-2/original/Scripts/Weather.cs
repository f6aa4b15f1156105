public static class Weather { public const int RainChance = 30; }
