// SPDX-License-Identifier: LGPL-2.1-or-later
// The C interface: the panels and products that this release knows.
#include "api/handles.h"
#include "panels/panels.h"
#include "panels/products.h"

using namespace epaper;

int epaper_list_panels(void (*found)(const char*, void*), void* data) {
    return called([&] {
        for (const Panel& panel : panels())
            if (found)
                found(std::string(panel.name).c_str(), data);
        return static_cast<int>(panels().size());
    });
}

int epaper_list_products(void (*found)(const epaper_product*, void*), void* data) {
    return called([&] {
        for (const Product& product : products()) {
            const std::string name(product.name), title(product.title), note(product.note);
            std::string glass, aliases;
            for (const Panel* panel : product.panels())
                glass.append(glass.empty() ? "" : " ").append(panel->name);
            for (const std::string_view alias : product.aliases())
                aliases.append(aliases.empty() ? "" : " ").append(alias);
            const epaper_product facts{name.c_str(),   title.c_str(), product.width,
                                       product.height, glass.c_str(), aliases.c_str(),
                                       note.c_str()};
            if (found)
                found(&facts, data);
        }
        return static_cast<int>(products().size());
    });
}
