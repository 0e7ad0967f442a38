// The classes that .NET serializes, and that `define` reads for Castiron's types.
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace Depot;

public enum Status { Draft, Packed = 5, Shipped, Lost = -1 }

public enum Serial : long { First = long.MinValue, Odd = 9007199254740993, Last = long.MaxValue }

[Flags]
public enum Handling { None = 0, Fragile = 1, Cold = 2, Upright = 4, Delicate = Fragile | Upright }

[Flags]
public enum Zones : ulong { North = 1, South = 1UL << 40, Offshore = 1UL << 63 }

public record Integers(
    sbyte I8, byte U8, short I16, ushort U16, int I32, uint U32, long I64, ulong U64, Int128 I128, UInt128 U128);

public record Fractions(Half Half, float Single, double Double, decimal Decimal);

public record Moments(DateOnly Date, TimeOnly Time, DateTime DateTime, DateTimeOffset Offset, TimeSpan Span, DayOfWeek Day);

public record Texts(bool Flag, char Letter, string Text, Guid Id, Uri Link, Version Version);

public record Choices(Status Status, Serial Serial, Handling Handling, Zones Zones);

public record Optionals(
    int? Count, long? Big, decimal? Price, TimeSpan? Span, Status? Status, string? Note, byte[]? Data, Point? At, List<long?>? Gaps);

public record Binary(byte[] Array, List<byte> List, byte[][] Jagged, ReadOnlyMemory<byte> Memory, ImmutableArray<byte> Frozen, sbyte[] Signed);

public record Maps(
    Dictionary<Status, decimal> ByStatus,
    Dictionary<Handling, Handling> ByFlags,
    Dictionary<int, string> ByNumber,
    Dictionary<long, long> ByLong,
    Dictionary<Guid, byte[]> ById,
    Dictionary<TimeSpan, TimeSpan> BySpan,
    Dictionary<DateOnly, List<Status>> ByDate,
    Dictionary<DateTimeOffset, bool> ByMoment,
    Dictionary<bool, int> ByFlag,
    Dictionary<decimal, double> ByPrice,
    Dictionary<string, Dictionary<DayOfWeek, TimeOnly>> ByName);

public record Collections(
    HashSet<long> Set,
    SortedSet<string> Sorted,
    SortedDictionary<string, int> SortedMap,
    SortedList<int, Status> SortedList,
    Queue<decimal> Queue,
    LinkedList<TimeSpan> Linked,
    Collection<Guid> Collection,
    ObservableCollection<int> Observable,
    ImmutableArray<long> FrozenArray,
    ImmutableList<Point> FrozenList,
    ImmutableSortedSet<int> FrozenSet,
    ImmutableSortedDictionary<string, Serial> FrozenMap,
    IReadOnlyList<int[]> Jagged);

public record Pairs(Tuple<int, string, TimeSpan> Tuple, KeyValuePair<Status, long> Pair, List<KeyValuePair<string, decimal>> List);

public struct Point
{
    public double X { get; set; }
    public double Y { get; set; }
}

public readonly record struct Money(decimal Amount, string Currency);

public class Page<T>
{
    public List<T> Items { get; set; } = [];
    public long Total { get; set; }
}

public class Route : List<Point>;

public class Prices : Dictionary<string, Money>;

[JsonDerivedType(typeof(Card), "card")]
[JsonDerivedType(typeof(Transfer), "bank-transfer")]
public abstract record Payment(Money Sum);

public record Card(Money Sum, string Last4) : Payment(Sum);

public record Transfer(Money Sum, TimeSpan Clearing) : Payment(Sum);

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Parcel), 0)]
[JsonDerivedType(typeof(Crate), 1)]
[JsonDerivedType(typeof(ColdCrate), 2)]
public class Parcel
{
    public long Grams { get; set; }
}

public class Crate : Parcel
{
    public Handling Handling { get; set; }
}

public class ColdCrate : Crate
{
    public float Celsius { get; set; }
}

[JsonConverter(typeof(JsonStringEnumConverter<Carrier>))]
public enum Carrier { Post, [JsonStringEnumMemberName("by-sea")] Ship }

public class Customer
{
    [JsonPropertyName("customer_id")] public required long Id { get; init; }
    [JsonPropertyName("full name")] public string Name { get; init; } = "";
    [JsonIgnore] public string Session { get; set; } = "";
    [JsonInclude] public int Visits;
    [JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)]
    public long Points { get; set; }
}

public class Order
{
    public required Customer Buyer { get; set; }
    public Customer? Receiver { get; set; }
    public Carrier Carrier { get; set; }
    public List<Payment> Payments { get; set; } = [];
    public Parcel[] Parcels { get; set; } = [];
    public Route Route { get; set; } = [];
    public Prices Prices { get; set; } = [];
    public object? Extra { get; set; }
}
