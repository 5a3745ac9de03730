//! The usual names of a log's columns: in English, in the other most widely spoken languages, and in
//! Dutch, Italian and Polish.

use super::column_names::Role;

/// Names in lower case and without spaces or signs, the likeliest first, with spaces between.
pub(super) struct Names {
    /// Whole names that are sure.
    pub exact: &'static str,
    /// Parts that make a name sure. Chinese, Japanese and Korean names have no words to go by.
    pub parts: &'static str,
    /// Words that make a name a fair guess.
    pub hints: &'static str,
}

/// Words that make a name that of an id, at its start or its end.
pub(super) const ID_WORDS: [&str; 28] = [
    "id",
    "ids",
    "nr",
    "no",
    "number",
    "num",
    "key",
    "nummer",
    "numer",
    "n",
    "nº",
    "mã",
    "ref",
    "numero",
    "número",
    "numéro",
    "nomor",
    "código",
    "codigo",
    "identificador",
    "identifiant",
    "номер",
    "идентификатор",
    "رقم",
    "معرف",
    "نمبر",
    "संख्या",
    "নম্বর",
];

pub(super) const fn names(role: Role) -> Names {
    match role {
        Role::Case => Names {
            exact: "caseconceptname caseid case casekey casename casenumber casenr caseno caseidentifier \
                    idcase traceid trace processinstanceid processinstance procinstid fallid fall fälle \
                    fallnummer fallnr vorgangsnummer vorgangsnr zaak zaaknummer zaakid caso idcaso casoid iddelcaso iddecaso iddocaso \
                    cas idcas idducas iddecas przypadek idprzypadku numersprawy kasus idkasus vaka vakaid mãtrườnghợp mãhồsơ \
                    кейс случай idкейса idслучая 案例 案件 ケース 事例 케이스 사례 केस मामला केसआईडी কেস \
                    কেসআইডি معرفالحالة رقمالحالة کیس کیسآئیڈی",
            parts: "caseid traceid processinstance ケースid ケース番号 案件id 案件番号 案例id 案例编号 案例編號 \
                    案件编号 案件編號 实例id 流程实例 케이스id 사례id",
            hints: "case instance order ticket incident patient application request claim invoice \
                    session service document vorgang auftrag process processo proceso processus prozess pratica \
                    proses caso cas dossier expediente pedido commande solicitud solicitação kasus \
                    кейса случая экземпляра процесса заявка заявки заказ заказа الحالة القضية الطلب मामला \
                    केस কেস کیس 订单号 订单编号 工单号 注文番号 주문번호 customer",
        },
        Role::Activity => Names {
            exact: "conceptname activity activityname eventconceptname activitylabel eventname task \
                    taskname event aktivität aktivitaet activiteit activité activite actividad atividade \
                    attività attivita aktywność czynność aktivitas kegiatan aktivite faaliyet hoạtđộng \
                    активность действие деятельность операция 活动 活動 任务 事件 作業 イベント 활동 작업 \
                    गतिविधि क्रियाकलाप কার্যকলাপ কার্যক্রম النشاط نشاط سرگرمی",
            parts: "activity aktivität actividad atividade activité アクティビティ 活动名 活動名 作業名 액티비티 활동명",
            hints: "operation action step task event status state stage phase ereignis schritt arbeitsschritt tätigkeit \
                    aktion aufgabe tarea tarefa tâche evento événement acción ação etapa étape paso fase \
                    estado statut tugas peristiwa событие этап шаг задача статус действия активности \
                    कार्य घटना কাজ ঘটনা الحدث المهمة الإجراء عمل 操作 步骤 状态 工程 処理 단계 상태",
        },
        Role::Time => Names {
            exact: "timetimestamp timestamp eventtime eventtimestamp datetime starttimestamp starttime \
                    startdate start completetimestamp completetime completiontime endtimestamp endtime \
                    enddate date time zeitstempel datum zeit uhrzeit tijd tijdstip fecha fechahora datahora \
                    marcadetiempo horodatage hora heure tanggal waktu tarih zaman czas thờigian дата время \
                    датаивремя 时间 時間 日期 日時 日付 時刻 시간 일시 날짜 समय दिनांक तारीख সময় তারিখ الوقت \
                    التاريخ وقت تاریخ ts epoch udate erdat cpudt utime erzet cputm",
            parts: "timestamp datetime タイムスタンプ 时间戳 타임스탬프",
            hints: "start complete completion end time date data dt fecha hora datum zeit heure tanggal \
                    waktu дата время",
        },
        Role::Lifecycle => Names {
            exact: "lifecycletransition lifecycle lifecycleid",
            parts: "lifecycle",
            hints: "",
        },
        Role::Sorting => Names {
            exact: "sorting sort sortkey sortorder sortindex sortingcolumn sortierung sequence seq seqno \
                    seqnr sequenceno sequencenr sequencenumber eventorder eventindex eventsequence",
            parts: "",
            hints: "order position index rank seq sequence step reihenfolge orden ordem ordre 順序 顺序",
        },
        Role::Resource => Names {
            exact: "",
            parts: "resource ressource 担当 リソース 资源 执行人 操作人 담당자",
            hints: "employee user agent originator performer role group worker staff owner executor \
                    assignee operator benutzer bearbeiter mitarbeiter recurso usuario usuário utilisateur \
                    pengguna ресурс исполнитель пользователь المورد المستخدم संसाधन",
        },
        Role::Day => Names {
            exact: "",
            parts: "日期 日付 날짜",
            hints: "date day weekday month year datum tag wochentag monat jahr dag fecha día dia mes año data \
                    mês ano jour mois année giorno tanggal hari tarih дата день месяц दिनांक तारीख তারিখ \
                    التاريخ تاریخ 日 月 年",
        },
        Role::Zone => Names {
            exact: "",
            parts: "timezone zeitzone zonahoraria fuseau fusohorário 时区 タイムゾーン",
            hints: "tz offset",
        },
        Role::Duration => Names {
            exact: "",
            parts: "duration dauer laufzeit wartezeit bearbeitungszeit 时长 耗时 所要",
            hints: "elapsed spent taken wait waiting processing service handling lead cycle throughput \
                    duur durée duración duração durata durasi длительность",
        },
        Role::Deadline => Names {
            exact: "",
            parts: "deadline fällig 期限 截止",
            hints: "due planned target expected expiry birth frist échéance vencimiento vencimento scadenza срок",
        },
    }
}
