import { describe, expect, test } from "vitest";
import { limits } from "../../src/base/limits.ts";
import { define } from "../../src/define/index.ts";
import { convert } from "../../src/index.ts";
import { typesOf, warningsOf } from "./results.ts";

describe("types", () => {
  test("a class has its public properties and fields, and nothing else", async () => {
    expect(
      await typesOf(`public class A {
        public int Id { get; set; }
        public string? Note { get; init; }
        public long X, Y;
        public byte[] Raw { get; set; }
        public Nullable<int> Count { get; set; }
        public int[,] Grid { get; set; }
        public int Twice => Id * 2;
        public int Secret { private get; set; }
        internal int Inner { get; set; }
        public static int Shared;
        public const int Most = 3;
        public void Run() { }
      }`),
    ).toEqual({
      A: {
        fields: {
          Id: "int",
          Note: "string?",
          X: "long",
          Y: "long",
          Raw: "bytes",
          Count: "int?",
          Grid: "int[][]",
          Twice: "int?",
        },
      },
    });
  });

  test("records and structs take their parameters", async () => {
    expect(
      await typesOf(`
        public record Point(int X, [property: JsonPropertyName("up")] int Y = 3);
        public record Path(int X, int Y, params int[] Steps) : Point(X, Y);
        public readonly record struct Money(decimal Amount);
        public class Service(int port);`),
    ).toEqual({
      Point: { fields: { X: "int", up: { type: "int", default: 3, aliases: ["Y"] } } },
      Path: { extends: "Point", fields: { Steps: "int[]" } },
      Money: { struct: true, fields: { Amount: "decimal" } },
      Service: {},
    });
  });

  test("enums and flags have their numbers worked out", async () => {
    const types = await typesOf(`
      enum Side { Left, Right }
      [Flags] enum Right : byte { Read = 1 << 0, Write = 4 / 2, All = Read | Write }
      enum State { [Description("Is open")] Open = 'a', [EnumMember(Value = "shut")] Closed }`);
    expect(types).toEqual({
      Side: { enum: ["Left", "Right"] },
      Right: { enum: { Read: 1, Write: 2, All: 3 }, flags: true, base: "byte" },
      State: { enum: { Open: { number: 97, label: "Is open" }, Closed: { number: 98, aliases: ["shut"] } } },
    });
    expect(convert("shut", "State", { types })).toEqual({ ok: true, value: "Closed" });
  });

  test("generics keep their variance and constraints", async () => {
    const types = await typesOf(`
      interface IEntity { int Id { get; } }
      class Order : IEntity, IDisposable { public int Id { get; set; } }
      interface IPage<out T> where T : class, IEntity { IReadOnlyList<T> Items { get; } }
      class Page<T> { public List<T> Items { get; set; } }
      class Tags : List<string> { }`);
    expect(types).toEqual({
      IEntity: { abstract: true, fields: { Id: "int" } },
      Order: { extends: "IEntity", fields: { Id: "int" } },
      "IPage<out T : class & IEntity>": { abstract: true, fields: { Items: "IReadOnlyList<T>" } },
      "Page<T>": { fields: { Items: "List<T>" } },
      Tags: { extends: "List<string>" },
    });
    expect(convert({ items: [{ id: "7" }] }, "Page<Order>", { types })).toEqual({
      ok: true,
      value: { Items: [{ Id: 7 }] },
    });
  });

  test("an interface's property is optional where a class computes it", async () => {
    expect(await typesOf("interface I { int N { get; } } class A : I { public int N => 1; }")).toEqual({
      I: { abstract: true, fields: { N: "int?" } },
      A: { extends: "I", fields: { N: "int?" } },
    });
  });

  test("an override keeps its own default, and the name and rules of its base", async () => {
    const { B } = await typesOf(`
      class A { [JsonPropertyName("n"), Range(1, 9)] public virtual int N { get; set; } = 1; public virtual int M { get; set; } }
      class B : A { public override int N { get; set; } = 2; public override int M { get; set; } }`);
    expect(B).toEqual({ extends: "A", fields: { n: { type: "int", default: 2, check: "value >= 1 && value <= 9" } } });
  });

  test("partial types are joined, and a shared name is written in full", async () => {
    expect(
      await typesOf([
        {
          name: "a.cs",
          text: "namespace Shop; partial class Order { public Line First; public class Line { } class Cache { } }",
        },
        {
          name: "b.cs",
          text: "namespace Shop { partial class Order { public Depot.Line Last; } } namespace Depot { class Line { } }",
        },
      ]),
    ).toEqual({
      Order: { fields: { First: "Shop.Order.Line", Last: "Depot.Line" } },
      "Shop.Order.Line": {},
      "Depot.Line": {},
    });
  });

  test("references take null where nullability is off", async () => {
    const source = "class A { public string S; public int N;\n#nullable enable\npublic string T; }";
    expect(await typesOf(source, { nullable: "disable" })).toEqual({
      A: { fields: { S: "string?", N: "int", T: "string" } },
    });
  });

  test.each([
    ["decimal", "1.50m", "1.50"],
    ["long", "9_007_199_254_740_993L", "9007199254740993"],
    ["string", '@"a""b" + "\\n"', 'a"b\n'],
    ["bool", "!true", false],
    ["double", "double.NaN", "NaN"],
    ["TimeSpan", "TimeSpan.FromMinutes(5)", "PT5M"],
    ["List<int>", "new()", []],
    ["int[]", "[1, -2]", [1, -2]],
    ["Dictionary<string, int>", 'new() { ["a"] = 1 }', { a: 1 }],
  ])("%s has the default %s", async (type, written, value) => {
    expect(await typesOf(`class A { public ${type} X { get; set; } = ${written}; }`)).toEqual({
      A: { fields: { X: { type, default: value } } },
    });
  });
});

describe("attributes", () => {
  test("name, describe and hide members", async () => {
    expect(
      await typesOf(`[XmlRoot("order"), Description("A sale")] class Order {
        [JsonProperty("no")] public int Number;
        [XmlAttribute("ref")] public int Id;
        [XmlElementAttribute(ElementName = "txt")] public string Note;
        [JsonIgnore] public int Hidden;
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] public int Count;
      }
      [JsonObject(MemberSerialization.OptIn)] class Few { [JsonProperty] int A; public int B; }`),
    ).toEqual({
      Order: {
        aliases: ["order"],
        description: "A sale",
        fields: {
          no: { type: "int", aliases: ["Number"] },
          Id: { type: "int", aliases: ["ref"] },
          Note: { type: "string", aliases: ["txt"] },
          Count: { type: "int", default: 0 },
        },
      },
      Few: { fields: { A: "int", B: "int?" } },
    });
  });

  test("derived types have their tags", async () => {
    const types = await typesOf(`
      [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
      [JsonDerivedType(typeof(Circle), "round"), JsonDerivedType(typeof(Square), typeDiscriminator: 4)]
      abstract record Shape;
      record Circle(double R) : Shape;
      record Square : Shape;`);
    expect(types).toEqual({
      Shape: { abstract: true, discriminator: "kind" },
      Circle: { extends: "Shape", tag: "round", fields: { R: "double" } },
      Square: { extends: "Shape", tag: 4 },
    });
    expect(convert({ kind: "round", r: "2" }, "Shape", { types })).toEqual({
      ok: true,
      value: { kind: "round", R: 2 },
    });
  });

  test.each([
    ["[Required] string?", "a", " "],
    ["[Range(1, 5)] int", 5, 6],
    ['[Range(typeof(decimal), "0", "9.5", MinimumIsExclusive = true)] decimal', "9.5", "0"],
    ["[StringLength(3, MinimumLength = 2)] string", "ab", "a"],
    ["[MaxLength(1)] int[]", [1], [1, 2]],
    ['[RegularExpression(@"\\d+|x")] string', "12", "1x"],
  ])("%s is a check", async (declared, good, bad) => {
    const types = await typesOf(`record A(${declared} X);`);
    expect(convert({ X: good }, "A", { types }).ok).toBe(true);
    expect(convert({ X: bad }, "A", { types })).toMatchObject({ issues: [{ code: "rule", path: ["X"] }] });
  });

  test("only a record with a field called value spells its checks out", async () => {
    expect(await typesOf("record A([Range(1, 2)] int N, int value); record B([Range(1, 2)] int N);")).toMatchObject({
      A: { fields: { N: { check: "this['N'] >= 1 && this['N'] <= 2" } } },
      B: { fields: { N: { check: "value >= 1 && value <= 2" } } },
    });
  });
});

describe("what cannot be expressed", () => {
  test("is given up with a warning at its line", async () => {
    const text = [
      "class A : Control {",
      "  public Action Run;",
      "  public Guid Id = Guid.NewGuid();",
      '  [RegularExpression("(?=a)a")] public string Code;',
      "  public Dictionary<A, int> Counts;",
      "#if OLD",
      "  public int Legacy;",
      "#endif",
      "}",
    ].join("\n");
    const answer = await define([{ name: "A.cs", text }]);
    expect(answer.value).toEqual({ A: { fields: { Run: "any", Id: "Guid", Code: "string", Counts: "any" } } });
    expect(warningsOf(answer)).toEqual([
      "A.cs:1 unknown-type",
      "A.cs:2 unknown-type",
      "A.cs:3 unsupported",
      "A.cs:4 unsupported",
      "A.cs:5 unsupported",
      "A.cs:6 left-out",
    ]);
  });

  test("an override cannot take a field away", async () => {
    const { warnings } = await define(
      "class A { public virtual int N { get; set; } }\nclass B : A { [JsonIgnore] public override int N { get; set; } }",
    );
    expect(warnings).toEqual([
      { code: "unsupported", file: "source", line: 2, message: "B.N is ignored, but stays the inherited field N" },
    ]);
  });

  test.each([
    "class A : B { } class B : A { }",
    "struct A { public A Next; }",
    "class N<T> { public N<List<T>> Next; } class A { public N<int> First; }",
    "class A { public int N; } class B : A { public new string N; }",
    "enum A { X = Y, Y = X }",
    "class A { public int N; } class B { public int ",
  ])("%s still loads", async (source) => {
    const { value: types, warnings } = await define(source);
    expect(warnings).not.toEqual([]);
    expect(convert(1, "int", { types }).ok).toBe(true);
  });
});

describe("the call", () => {
  test("refuses a source with no type, and one that is too large", async () => {
    await expect(define("// nothing")).rejects.toThrow("the source defines no type");
    await expect(define(" ".repeat(limits.sourceBytes + 1))).rejects.toThrow("the size of the source");
  });

  test("gives a module", async () => {
    const { typescript } = await define("class A { public int __proto__; }", { to: "typescript" });
    expect(typescript).toBe(
      'export const types = {\n  "A": {\n    "fields": {\n      ["__proto__"]: "int"\n    }\n  }\n} as const;\n',
    );
  });
});
