import { Offline } from "./Offline.js";
import { type PageProps, useJson } from "./page.js";

interface Column {
  title: string;
  dataIndex: string;
  key: string;
  choices?: { value: unknown; title: string }[];
  defaultSortOrder?: "ascend" | "descend";
}

interface Row {
  id: number;
  data: unknown;
}

function cell({ data }: Row, { dataIndex, choices }: Column) {
  const value = dataIndex.split(".").reduce((outer, key) => Object(outer)[key], data);
  return choices?.find((choice) => choice.value === value)?.title ?? String(value ?? "");
}

export function List({ words, headers }: PageProps) {
  const [list, retry] = useJson<{ columns: Column[]; rows: Row[] }>("/api/datasets", headers);
  if (typeof list !== "object") return list && <Offline {...{ words, retry }} />;
  const sorted = list.columns.find((column) => column.defaultSortOrder);
  const sign = sorted?.defaultSortOrder === "descend" ? -1 : 1;
  const rows = list.rows.toSorted((a, b) =>
    sorted ? sign * cell(a, sorted).localeCompare(cell(b, sorted)) : 0,
  );

  return (
    <>
      <header className="d-flex justify-content-between align-items-center mb-3">
        <h1 className="h3 m-0">{words.datasets}</h1>
        <a className="btn btn-primary" href="#/datasets/0">
          {words.add}
        </a>
      </header>
      <div className="card p-2 list">
        <table className="table table-hover text-break m-0">
          <thead>
            <tr>
              {list.columns.map((column) => (
                <th key={column.key}>{column.title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.id}>
                {list.columns.map((column, index) => (
                  <td key={column.key} data-title={column.title}>
                    {index === 0 ? (
                      <a href={`#/datasets/${row.id}`}>{cell(row, column)}</a>
                    ) : (
                      cell(row, column)
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
