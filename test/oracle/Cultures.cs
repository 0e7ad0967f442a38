// Records how .NET prints numbers, dates and times in many cultures. README.md says how to run it.
#:property PublishAot=false
#:property InvariantGlobalization=false

using System.Globalization;
using System.IO.Compression;
using System.Text.Json;

const string Chosen = "ar-AE ar-EG bg-BG bn-BD ca-ES cs-CZ da-DK de-AT de-CH el-GR en-AU en-CA en-IN en-ZA es-ES es-MX et-EE fa-IR fi-FI "
    + "fr-CA fr-CH fr-CM he-IL hi-IN hr-HR hu-HU id-ID it-IT ja-JP ko-KR lt-LT lv-LV nb-NO nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sk-SK "
    + "sv-SE th-TH tr-TR uk-UA vi-VN zh-CN zh-TW";

var cultures = args is [_, "all"]
    ? CultureInfo.GetCultures(CultureTypes.SpecificCultures)
    : Chosen.Split(' ').Select(CultureInfo.GetCultureInfo);
var random = new Random(20240314);
var invariant = CultureInfo.InvariantCulture;
using var output = new StreamWriter(new GZipStream(File.Create(args[0]), CompressionLevel.SmallestSize));

// Each value is one that its format holds whole, so the text must read back to just that.
foreach (var culture in cultures)
    for (var round = 0; round < 12; round++)
    {
        var sign = round % 3 == 0 ? -1 : 1;
        var whole = sign * random.NextInt64(1, (long)Math.Pow(10, 1 + round));
        var amount = whole + sign * random.Next(100) * 0.01m;
        var day = new DateTime(random.Next(1950, 2049), 1 + round, random.Next(1, 29));
        var minute = day.AddHours(2 * round + random.Next(2)).AddMinutes(random.Next(60));
        var second = minute.AddSeconds(random.Next(60));
        var stamp = new DateTimeOffset(second, TimeSpan.FromMinutes(30 * random.Next(-12, 20)));
        var span = sign * new TimeSpan(random.Next(3) * random.Next(400), second.Hour, second.Minute, second.Second, random.Next(1000));

        Write(whole, whole.ToString(invariant), null, "N0", "C0");
        Write(amount, amount.ToString(invariant), null, "N2", "C2");
        Write(amount / 100, (amount / 100).ToString(invariant), "P2");
        Write((double)amount, amount.ToString(invariant), "E16");
        Write(DateOnly.FromDateTime(day), day.ToString("yyyy-MM-dd", invariant), "d", "D");
        Write(TimeOnly.FromDateTime(minute), minute.ToString("HH:mm:ss", invariant), "t");
        Write(TimeOnly.FromDateTime(second), second.ToString("HH:mm:ss", invariant), "T");
        Write(minute, minute.ToString("s"), "g", "f");
        Write(second, second.ToString("s"), "G", "F");
        Write(stamp, stamp.ToString("yyyy-MM-ddTHH:mm:ssK", invariant).Replace("+00:00", "Z"), [null]);
        Write(span, span.ToString("c"), "g");

        void Write(IFormattable printed, string value, params string?[] formats)
        {
            foreach (var format in formats)
            {
                var text = printed.ToString(format, culture);
                output.Write(JsonSerializer.Serialize(new { culture = culture.Name, type = printed.GetType().Name, format, value, text }) + "\n");
            }
        }
    }
