// Records what .NET does with seeded inputs, as one JSON object a line. README.md says how to run it.
#:property PublishAot=false
#:property InvariantGlobalization=false
#:property Nullable=disable

using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using System.Text.Json;
using System.Xml;
using Microsoft.CSharp.RuntimeBinder;

if (new CultureInfo("de-DE").DateTimeFormat.GetMonthName(3) != "März") throw new Exception("Install ICU: .NET has no cultures.");
if (TimeZoneInfo.Local.BaseUtcOffset != TimeSpan.Zero || TimeZoneInfo.Local.SupportsDaylightSavingTime) throw new Exception("Set TZ=UTC.");

var random = new Random(20240314);
var invariant = CultureInfo.InvariantCulture;
string[] cultures = ["invariant", "en-US", "en-GB", "de-DE", "fr-FR"];
using var output = new StreamWriter(new GZipStream(File.Create(args[0]), CompressionLevel.SmallestSize));
var written = new HashSet<string>();

Type[] integers = [typeof(sbyte), typeof(short), typeof(int), typeof(long), typeof(byte), typeof(ushort), typeof(uint), typeof(ulong), typeof(BigInteger)];
Type[] numbers = [.. integers, typeof(float), typeof(double), typeof(decimal)];
Type[] moments = [typeof(DateOnly), typeof(TimeOnly), typeof(DateTime), typeof(DateTimeOffset)];
Type[] enums = [typeof(Level), typeof(Access), typeof(Wide), typeof(Signed)];
Type[] scalars = [.. numbers, .. moments, typeof(TimeSpan), typeof(Guid), typeof(bool), typeof(char), typeof(string), typeof(Uri)];

// ToString, then TryParse of that text: in its own culture, in another, and by its format.
foreach (var type in (Type[])[.. scalars, .. enums, typeof(byte[])])
{
    var formats = FormatsOf(type);
    var count = formats.Length * (integers.Contains(type) ? 12 : 45);
    for (var index = 0; index < count; index++)
    {
        var (value, culture, format) = (Sample(type), Pick(cultures), formats[index % formats.Length]);
        var text = Try(() => Print(value, format, Culture(culture)));
        Write(new { op = "print", type = type.Name, value = Form(value), culture, format, text });
        if (text is null) continue;
        var isStandard = format is null || System.Text.RegularExpressions.Regex.IsMatch(format, @"^[A-Za-z]\d*$");
        var isRadix = !moments.Contains(type) && type != typeof(Guid) && format is ['X' or 'x' or 'B', ..];
        // .NET fills a missing year or day from its clock, which no recording can hold.
        var usesClock = moments.Contains(type) && type != typeof(TimeOnly) && (isStandard ? format is "t" or "T" or "M" : !format.Contains('y'));
        if (usesClock || type.IsEnum && isRadix) continue;
        if (isStandard && !isRadix) RecordParse(type, text, random.Next(3) > 0 ? culture : Pick(cultures), null);
        if (format is not null && (isRadix || !numbers.Contains(type))) RecordParse(type, text, culture, format);
    }
    if (type == typeof(float) || type == typeof(double))
        for (var power = -7; power < 23; power++)
        {
            var value = Convert.ChangeType(1.5 * Math.Pow(10, power), type);
            Write(new { op = "print", type = type.Name, value = Form(value), culture = "invariant", format = "G", text = Print(value, "G", invariant) });
        }
    foreach (var text in SpellingsOf(type))
        foreach (var culture in cultures) RecordParse(type, text, culture, null);
}

Type[] castable = [.. numbers, typeof(char), .. enums];
foreach (var from in castable)
    foreach (var to in castable)
    {
        var caster = (ICaster)Activator.CreateInstance(typeof(Caster<>).MakeGenericType(to));
        if (!caster.HasCast(Zero(from))) continue;
        Write(new { op = "implicit", from = from.Name, type = to.Name, result = caster.IsImplicit(Zero(from)) });
        for (var index = 0; index < (numbers[^3..].Contains(from) ? 40 : 10); index++)
        {
            var value = Sample(from);
            Write(new { op = "checked", from = from.Name, type = to.Name, value = Form(value), result = Try(() => Form(caster.Checked(value))) });
            Write(new { op = "unchecked", from = from.Name, type = to.Name, value = Form(value), result = Try(() => Form(caster.Unchecked(value))) });
        }
    }

Type[] convertible = [.. numbers.Where(type => type != typeof(BigInteger)), typeof(bool), typeof(char), typeof(string), typeof(DateTime)];
foreach (var from in (Type[])[.. convertible, .. enums])
    foreach (var to in convertible)
        for (var index = 0; index < 14; index++)
        {
            var value = from == typeof(string) ? Print(Sample(to), to == typeof(DateTime) ? "s" : null, invariant) : Sample(from);
            Write(new { op = "change", from = from.Name, type = to.Name, value = Form(value), result = Try(() => Form(Convert.ChangeType(value, to, invariant))) });
        }

Type[] plain = [.. scalars, .. enums, typeof(object), typeof(Animal), typeof(Dog), typeof(IPet)];
Type[] generics = [typeof(List<>), typeof(IList<>), typeof(ICollection<>), typeof(IEnumerable<>), typeof(IReadOnlyList<>), typeof(IReadOnlyCollection<>), typeof(HashSet<>), typeof(ISource<>), typeof(ISink<>), typeof(Box<>), typeof(Pipe<>)];
Type[] dictionaries = [typeof(Dictionary<,>), typeof(IDictionary<,>), typeof(IReadOnlyDictionary<,>)];
foreach (var type in (Type[])[.. plain, .. plain.Select(Optional), .. Enumerable.Range(0, 400).Select(_ => Wrap(random.Next(2) == 0 ? Pick(plain) : Wrap(Pick(plain))))])
{
    Write(new { op = "default", type = Source(type), result = Form(Zero(type)) });
    Write(new { op = "name", type = Source(type), names = new[] { type.ToString(), type.FullName, type.AssemblyQualifiedName } });
}

Type[] related = [typeof(object), typeof(Animal), typeof(Dog), typeof(IPet), typeof(string), typeof(int), typeof(int?), typeof(uint), typeof(long), typeof(Level), typeof(Level?)];
foreach (var from in related)
    foreach (var to in related)
    {
        RecordAssignable(from, to);
        RecordAssignable(from.MakeArrayType(), to.MakeArrayType());
        var isVariant = related[..4].Contains(from) && related[..4].Contains(to);
        for (var index = 0; index < (isVariant ? 200 : 15); index++)
        {
            // Unrelated shapes are nearly always a plain no, so the two sides often share theirs.
            var (inner, outer) = (random.Next(), random.Next());
            var (source, target) = random.Next(3) == 0 ? (Wrap(from, inner), Wrap(to, inner)) : (from, to);
            RecordAssignable(Wrap(source, outer), random.Next(8) == 0 ? target : Wrap(target, random.Next(2) == 0 ? outer : null));
        }
    }
Console.WriteLine($"{written.Count} records from .NET {Environment.Version}");

void Write(object record)
{
    var line = JsonSerializer.Serialize(record);
    if (written.Add(line)) output.Write(line + "\n");
}

void RecordParse(Type type, string text, string culture, string format) =>
    Write(new { op = "parse", type = type.Name, text, culture, format, result = Try(() => Form(Parse(type, text, Culture(culture), format))) });

void RecordAssignable(Type from, Type to) =>
    Write(new { op = "assignable", from = Source(from), type = Source(to), result = to.IsAssignableFrom(from) });

T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
CultureInfo Culture(string name) => name == "invariant" ? invariant : CultureInfo.GetCultureInfo(name);
object Zero(Type type) => type.IsValueType ? Activator.CreateInstance(type) : null;
Type Optional(Type type) => type.IsValueType ? typeof(Nullable<>).MakeGenericType(type) : type;

string Try(Func<string> work)
{
    try { return work(); }
    catch (Exception error) when (error is FormatException or OverflowException or InvalidCastException) { return null; }
}

Type Wrap(Type element, int? shape = null) => ((shape ?? random.Next()) % 16) switch
{
    < 11 and var at => generics[at].MakeGenericType(element),
    < 14 and var at => dictionaries[at - 11].MakeGenericType(typeof(string), element),
    _ => element.MakeArrayType(),
};

// A type as C# source writes it.
string Source(Type type) =>
    type.IsArray ? $"{Source(type.GetElementType())}[]"
    : Nullable.GetUnderlyingType(type) is { } inner ? $"{Source(inner)}?"
    : type.IsGenericType ? $"{type.Name[..^2]}<{string.Join(", ", type.GenericTypeArguments.Select(Source))}>"
    : type.Name;

// A value as text that loses nothing, in the spelling of Castiron's JSON form. An enum is its number.
string Form(object value) => value switch
{
    null => null,
    bool flag => flag ? "true" : "false",
    Enum member => member.ToString("D"),
    DateOnly day => day.ToString("O"),
    TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", invariant),
    DateTime moment => moment.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", invariant),
    DateTimeOffset moment => moment.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", invariant).Replace("+00:00", "Z"),
    TimeSpan span => XmlConvert.ToString(span),
    _ => Print(value, null, invariant),
};

string Print(object value, string format, CultureInfo culture) => value switch
{
    byte[] bytes => Convert.ToBase64String(bytes),
    Uri uri => uri.OriginalString,
    IFormattable formattable => formattable.ToString(format, culture),
    _ => value.ToString(),
};

object Parse(Type type, string text, CultureInfo culture, string format)
{
    const DateTimeStyles utc = DateTimeStyles.AdjustToUniversal;
    var isExact = format is not null;
    if (numbers.Contains(type))
    {
        var style = format switch { null => NumberStyles.Any, ['B', ..] => NumberStyles.BinaryNumber, _ => NumberStyles.HexNumber };
        object[] arguments = [text, style, culture, null];
        var tryParse = type.GetMethod("TryParse", [typeof(string), typeof(NumberStyles), typeof(IFormatProvider), type.MakeByRefType()]);
        return (bool)tryParse.Invoke(null, arguments) ? arguments[3] : null;
    }
    if (type.IsEnum) return Enum.TryParse(type, text, ignoreCase: true, out var member) ? member : null;
    return type.Name switch
    {
        "DateOnly" => (isExact ? DateOnly.TryParseExact(text, format, culture, 0, out var day) : DateOnly.TryParse(text, culture, out day)) ? day : null,
        "TimeOnly" => (isExact ? TimeOnly.TryParseExact(text, format, culture, 0, out var time) : TimeOnly.TryParse(text, culture, out time)) ? time : null,
        "DateTime" => (isExact ? DateTime.TryParseExact(text, format, culture, utc, out var moment) : DateTime.TryParse(text, culture, utc, out moment)) ? moment : null,
        "DateTimeOffset" => (isExact ? DateTimeOffset.TryParseExact(text, format, culture, 0, out var stamp) : DateTimeOffset.TryParse(text, culture, out stamp)) ? stamp : null,
        "TimeSpan" => (isExact ? TimeSpan.TryParseExact(text, format, culture, out var span) : TimeSpan.TryParse(text, culture, out span)) ? span : null,
        "Guid" => (isExact ? Guid.TryParseExact(text, format, out var guid) : Guid.TryParse(text, out guid)) ? guid : null,
        "Boolean" => bool.TryParse(text, out var flag) ? flag : null,
        "Char" => char.TryParse(text, out var unit) ? unit : null,
        "Uri" => Uri.TryCreate(text, UriKind.Absolute, out var uri) ? uri : null,
        "Byte[]" => Convert.FromBase64String(text),
        _ => text,
    };
}

byte[] Bytes(int count) => [.. Enumerable.Range(0, count).Select(_ => (byte)random.Next(256))];

// Evenly spread over the number of bits, so that small numbers are as common as large ones.
BigInteger Whole(int bits) => new BigInteger(Bytes(16)) >> (128 - random.Next(1, bits + 1));

double Real() => random.Next(8) switch
{
    0 => Pick(0, -0.0, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.MaxValue, double.Epsilon, -0.0004, 1e-5, 1e-4, 999.9996),
    1 => BitConverter.ToDouble(Bytes(8)),
    2 or 3 => (double)Whole(16) / Pick(2, 4, 8, 16, 32),
    4 => (double)Whole(10) * Math.Pow(10, random.Next(20)),
    5 => (double)Whole(66),
    _ => (double)Whole(40) / Math.Pow(10, random.Next(12)),
};

DateTime Moment()
{
    var day = random.Next(6) == 0 ? new DateTime(1, 1, 2).AddDays(random.Next(3_652_000)) : new DateTime(1950, 1, 1).AddDays(random.Next(36_500));
    return day.AddTicks(Coarse(random.NextInt64(TimeSpan.TicksPerDay)));
}

long Coarse(long ticks) => ticks - ticks % Pick(1, 10_000, TimeSpan.TicksPerSecond, TimeSpan.TicksPerMinute, TimeSpan.TicksPerHour);

object Sample(Type type)
{
    if (type.IsEnum)
    {
        var members = Enum.GetValuesAsUnderlyingType(type).Cast<dynamic>().ToArray();
        return Enum.ToObject(type, random.Next(6) switch { 0 => random.Next(100), < 3 => Pick(members), _ => Pick(members) | Pick(members) | Pick(members) });
    }
    if (type == typeof(BigInteger)) return Whole(120);
    if (integers.Contains(type))
    {
        if (random.Next(8) == 0) return type.GetField(Pick("MinValue", "MaxValue")).GetValue(null);
        var caster = (ICaster)Activator.CreateInstance(typeof(Caster<>).MakeGenericType(type));
        return caster.Unchecked((long)Whole(8 * System.Runtime.InteropServices.Marshal.SizeOf(type)));
    }
    return type.Name switch
    {
        "Single" => (object)(float)Real(),
        "Double" => Real(),
        "Decimal" => random.Next(8) switch
        {
            0 => Pick(0m, 0.00m, decimal.MaxValue, decimal.MinValue, -0.0004m, 0.00001m, 999.9996m, 1.10m),
            1 => (decimal)Whole(96) * new decimal(1, 0, 0, false, (byte)random.Next(29)),
            2 or 3 => (decimal)Whole(16) / Pick(2, 4, 8, 16, 200),
            _ => (decimal)Whole(44) * new decimal(1, 0, 0, false, (byte)random.Next(7)),
        },
        "DateOnly" => DateOnly.FromDateTime(Moment()),
        "TimeOnly" => TimeOnly.FromDateTime(Moment()),
        "DateTime" => DateTime.SpecifyKind(Moment(), Pick(DateTimeKind.Unspecified, DateTimeKind.Utc)),
        "DateTimeOffset" => new DateTimeOffset(Moment(), TimeSpan.FromMinutes(Pick(0, 60, 120, -300, 330, -210, 765, 840, -30))),
        "TimeSpan" => random.Next(20) == 0 ? Pick(TimeSpan.Zero, TimeSpan.MaxValue, TimeSpan.MinValue) : new TimeSpan(Coarse((long)Whole(24) * random.Next())),
        "Guid" => new Guid(Bytes(16)),
        "Boolean" => random.Next(2) == 0,
        "Char" => (char)random.Next(Pick(128, 0xd800)),
        "Uri" => new Uri($"{Pick("http", "https", "ftp")}://example.org{Pick("", ":8080")}/{random.Next(100)}{Pick("", "?q=a%20b", "#top")}"),
        "Byte[]" => Bytes(random.Next(1, 20)),
        _ => Convert.ToHexString(Bytes(random.Next(1, 6))),
    };
}

string[] FormatsOf(Type type)
{
    const string real = "G|G0|G3|g5|G9|G17|R|N|N0|N2|F|F0|F1|F2|F20|E|e2|E0|E16|C|C0|C3|P|P0|P1|0|0.00|#.##|#,##0.00|000000.0#|#,##0,|0.0,,'M'|0.0%|0.0‰|0.00E+00|##0.0e-0|#,##0.00;(#,##0.00)|+0.0;-0.0;zero|0;;nil|000-00-0000|\\#0 'pcs'|$#,##0.00";
    const string days = "d|D|M|Y|O|R|yyyy-MM-dd|dd.MM.yyyy|d/M/yy|yyyyMMdd|ddd d MMM yyyy|dddd, MMMM d, yyyy|MMM yyyy|MMMM|d MMMM yyy g|%d";
    const string clocks = "t|T|HH:mm|h:mm:ss tt|HHmmss|HH:mm:ss.fff|H:m:s.FFFFFFF|hh:mm t|hh:mm|HH'h'mm";
    var formats = type.Name switch
    {
        _ when integers.Contains(type) => $"{real}|D|D8|X|x4|X20|B|B12",
        _ when numbers.Contains(type) => real,
        _ when type.IsEnum => "G|F|D|X",
        "DateOnly" => days,
        "TimeOnly" => $"{clocks}|O|R",
        "DateTime" or "DateTimeOffset" => $"{days}|{clocks}|f|F|g|G|s|u|U|yyyy-MM-ddTHH:mm:ss.FFFFFFFK|dd/MM/yyyy HH:mm:ss zzz|yyyyMMddHHmmss|M/d/yyyy h:mm tt z|yyyy-MM-dd HH:mm zz",
        "TimeSpan" => @"c|g|G|hh\:mm|d\.hh\:mm\:ss\.fffffff|h\:mm\:ss\.FFF|dd' days 'hh'h'|%h|mmss",
        "Guid" => "N|D|B|P|X",
        _ => "",
    };
    return [null, .. formats.Split('|', StringSplitOptions.RemoveEmptyEntries)];
}

// What people type, which ToString never gives.
string[] SpellingsOf(Type type) => (type.Name switch
{
    _ when numbers.Contains(type) => "| |0|-0|+7| 42 |007|2.0|2,0|2.5|2,5|.5|5.|1,234|1.234|1 234|1,2,3|1.2.3|12,34,567|1,234.50|1.234,50|(12)|12-|12 -|- 12|−12|--1|$12|12 €|£12|12%|1e2|1E-2|1e999|1e-999|0x10|1_000|12abc|NaN|Infinity|-∞|128|256|-129|4294967296|9007199254740993|18446744073709551616|79228162514264337593543950336|0.12345678901234567890123456789",
    _ when type.IsEnum => "low|HIGH| Mid |Read, Write|read,execute|Read Write|All|None|Top, First|Sign, One|Low, High|0|1|+4|-1|77|300|1.0|Nope",
    "DateOnly" or "DateTime" or "DateTimeOffset" => "2024-02-29|2023-02-29|2024-3-4|2024/03/04|20240304|03/04/2021|25/06/2021|6/25/2021|3.4.2021|3-4-21|1/2/49|1/2/50|31 Jan 2024|Jan 31, 2024|31-Jan-24|1st March 2024|3. März 2024|3 févr. 2024|Monday, 4 March 2024|Friday, 4 March 2024|March 2024|2024-03-04 09:30|2024-03-04T09:30:00Z|2024-03-04T09:30:00+01:00|2024-03-04T09:30:00-0530|2024-03-04T09:30:00+15:00|2024-03-04T24:00:00Z|2016-12-31T23:59:60Z|2024-03-04T09:30:00.123456789Z|4 Mar 2024 9:30 PM|Mon, 04 Mar 2024 09:30:00 GMT|0000-01-01|45000|Room 4",
    "TimeOnly" => "9:30|09:30:15|9:30 PM|9 am|12:00 AM|12:00 PM|0:30 AM|13:30 PM|24:00|9:60|9:5|23:59:59.9999999|09:30:00.123456789|09:30:00Z|930",
    "TimeSpan" => "1|1:02|1:02:03|23:59:59|24:00:00|36:00:00|36:00|1.02:03|1.02:03:04.5|1:02:03:04|0:00:01,5|-0:00:01|0:60:00|1.24:00:00|0:00:00.123456789|10675200.00:00:00|PT1H|soon",
    "Guid" => "0F8FAD5B-D9CB-469F-A165-70867728950E| 0f8fad5bd9cb469fa16570867728950e |{0f8fad5b-d9cb-469f-a165-70867728950e)|0f8fad5b-d9cb|{0x1,0x2,0x3,{0x4,0x5,0x6,0x7,0x8,0x9,0xa,0xb}}|gf8fad5b-d9cb-469f-a165-70867728950e",
    "Boolean" => "true|FALSE| True |yes|n|1|0|2|wahr|",
    "Char" => "A| |AB|é|😀|",
    "Uri" => "https://example.org|HTTP://EXAMPLE.org/A|mailto:a@example.org|urn:isbn:0451450523|https://example.org/a b|https://|https://example.org:99999|example.org|https://[::1]:80/",
    "Byte[]" => "QQ==|QQ|QR==|QUJD|QU JD|-_-_|Q|QQ=|!!!!",
    _ => "| |NA| padded ",
}).Split('|');

// The run-time binder applies C#'s own rules for casts.
interface ICaster
{
    object Checked(dynamic value);
    object Unchecked(dynamic value);
    object Implicit(dynamic value);
    bool HasCast(object value) => Binds(() => Checked(value));
    bool IsImplicit(object value) => Binds(() => Implicit(value));

    static bool Binds(Func<object> cast)
    {
        try { return cast() is not null; }
        catch (RuntimeBinderException) { return false; }
    }
}

class Caster<T> : ICaster
{
    public object Checked(dynamic value) => checked((T)value);
    public object Unchecked(dynamic value) => unchecked((T)value);
    public object Implicit(dynamic value) { T result = value; return result; }
}

// recording.ts has the same definitions.
enum Level { Off = 0, Low = 4, Mid = 5, High = 9, Fail = -1 }
[Flags] enum Access : byte { None = 0, Read = 1, Write = 2, ReadWrite = 3, Execute = 4, WriteExecute = 6, Delete = 8, All = 15, Audit = 128 }
[Flags] enum Wide : ulong { First = 1, Middle = 1UL << 32, Odd = 1UL << 53, Top = 1UL << 63 }
[Flags] enum Signed : long { One = 1, Two = 2, Sign = long.MinValue }
interface IPet;
class Animal;
class Dog : Animal, IPet;
interface ISource<out T>;
interface ISink<in T>;
class Box<T> : ISource<T>;
class Pipe<T> : Box<T>, ISink<T>;
